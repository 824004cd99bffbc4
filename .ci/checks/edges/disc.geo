// An eighth of a ball of radius 40. Its floor holds a quarter of the unit disc: an electrode, or one bank of a penny crack.
SetFactory("OpenCASCADE");
Sphere(1) = {0, 0, 0, 40, 0, Pi / 2, Pi / 2};
Point(101) = {1, 0, 0}; Point(102) = {0, 1, 0}; Point(103) = {0, 0, 0};
Circle(101) = {101, 103, 102};
BooleanFragments{Volume{1}; Delete;}{Curve{101}; Point{103}; Delete;}
e = 1e-3;
disc() = Surface In BoundingBox{-e, -e, -e, 1.1, 1.1, e};
floor() = Surface In BoundingBox{-e, -e, -e, 41, 41, e};
x() = Surface In BoundingBox{-e, -e, -e, e, 41, 41};
y() = Surface In BoundingBox{-e, -e, -e, 41, e, 41};
far() = Surface{:};
far() -= {floor(), x(), y()};
floor() -= {disc()};
Physical Surface("disc") = {disc()}; Physical Surface("floor") = {floor()}; Physical Surface("far") = {far()};
Physical Surface("x") = {x()}; Physical Surface("y") = {y()};
Physical Volume("solid") = {Volume{:}};
Field[1] = MathEval; Field[1].F = "0.3 + 0.45 * Sqrt(x^2 + y^2 + z^2)"; Background Field = 1;
Mesh.MeshSizeFromPoints = 0; Mesh.MeshSizeExtendFromBoundary = 0; Mesh.ElementOrder = 4;
