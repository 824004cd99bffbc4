// A bracket of two materials, with a crack from its left side. One name is markup, which the report must show as text.
h = 0.3;
Point(1) = {0, 0, 0, h}; Point(2) = {2, 0, 0, h}; Point(3) = {4, 0, 0, h}; Point(4) = {4, 1.5, 0, h};
Point(5) = {2, 1.5, 0, h}; Point(6) = {2, 3, 0, h}; Point(7) = {0, 3, 0, h}; Point(8) = {0, 1, 0, h};
Point(9) = {0.9, 1.2, 0, h};
For i In {1:8}
  Line(i) = {i, i % 8 + 1};
EndFor
Line(9) = {2, 5}; Line(10) = {8, 9};
Curve Loop(1) = {1, 9, 5, 6, 7, 8}; Plane Surface(1) = {1}; Curve{10} In Surface{1};
Curve Loop(2) = {2, 3, 4, -9}; Plane Surface(2) = {2};

Physical Surface("Stahl, gehärtet", 1) = {1};
Physical Surface("</svg><script>document.body.remove()</script>", 2) = {2};
Physical Curve("hot end", 11) = {3};
Physical Curve("free edge", 12) = {1, 2, 4, 5, 7, 8};
Physical Curve("crack", 13) = {10};
Physical Curve("top", 14) = {6};
Physical Point(20) = {8};

Mesh 2;
Plugin(Crack).PhysicalGroup = 13;
Plugin(Crack).OpenBoundaryPhysicalGroup = 20;
Plugin(Crack).Run;
