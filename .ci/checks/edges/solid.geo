// Fichera's solid, or with prism = 1 the L-shape times (0, 1), turned about a skew axis.
SetFactory("OpenCASCADE");
DefineConstant[size = 0.6, turn = 0, prism = 0];
Box(1) = {-1, -1, prism - 1, 2, 2, 2 - prism};
Box(2) = {0, -prism, 0, 1, 1, 1};
BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};
Rotate{{1, 2, 3}, {0.3, 0, 0}, turn}{Volume{3};}
Mesh.MeshSizeMin = size; Mesh.MeshSizeMax = size;
