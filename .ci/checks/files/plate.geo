// Two materials, a round hole, and a line that can open into a crack.
Include "options.geo";
Mesh.MeshSizeMax = 0.3;
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {2, 0, 0}; Point(4) = {2, 1, 0}; Point(5) = {1, 1, 0}; Point(6) = {0, 1, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 6}; Line(6) = {6, 1}; Line(7) = {2, 5};
Point(7) = {0.5, 0.5, 0}; Point(8) = {0.3, 0.5, 0}; Point(9) = {0.7, 0.5, 0};
Circle(8) = {8, 7, 9}; Circle(9) = {9, 7, 8};
Curve Loop(1) = {1, 7, 5, 6}; Curve Loop(2) = {8, 9}; Plane Surface(1) = {1, 2};
Curve Loop(3) = {7, -4, -3, -2}; Plane Surface(2) = {3};
Point(10) = {1.2, 0.3, 0}; Point(11) = {1.8, 0.7, 0}; Line(10) = {10, 11}; Curve{10} In Surface{2};

Physical Curve("côté, bas", 1) = {1, -2};
Physical Curve("outside", 2) = {1:6};
Physical Curve("interface", 3) = {7};
Physical Curve("crack", 4) = {10};
If (grouped)
  Physical Surface("steel <A> & co", 11) = {1};
  Physical Surface(12) = {2};
  Physical Surface("all", 13) = {1, 2};
EndIf

Mesh 2;
If (crack)
  Plugin(Crack).Dimension = 1;
  Plugin(Crack).PhysicalGroup = 4;
  Plugin(Crack).Run;
EndIf
If (partitions)
  PartitionMesh partitions;
EndIf
