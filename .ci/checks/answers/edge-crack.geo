// A plate of the height 2·half with a crack from its left side to the middle of its width.
DefineConstant[width = 7, half = 8];
Geometry.AutoCoherence = 0;
Point(1) = {0, -half, 0};
Point(2) = {width, -half, 0};
Point(3) = {width, 0, 0};
Point(4) = {width, half, 0};
Point(5) = {0, half, 0};
Point(6) = {0, 0, 0};
Point(7) = {width / 2, 0, 0};
Point(8) = {0, 0, 0};
For i In {1:8}
  Line(i) = {i, i % 8 + 1};
EndFor
Line(9) = {3, 7};
Curve Loop(1) = {1, 2, 9, 7, 8};
Curve Loop(2) = {3, 4, 5, 6, -9};
Plane Surface(1) = {1};
Plane Surface(2) = {2};
Physical Surface("plate") = {1, 2};
Physical Curve("foot") = {1};
Physical Curve("top") = {4};
Physical Curve("left") = {5, 8};
Mesh.MeshSizeMax = width / 3;
