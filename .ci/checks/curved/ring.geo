// The points between the radii 1 and 2, in 2D or 3D.
SetFactory("OpenCASCADE");
DefineConstant[dimension = 2];
If (dimension == 2)
  Disk(1) = {0, 0, 0, 2};
  Disk(2) = {0, 0, 0, 1};
  BooleanDifference(3) = {Surface{1}; Delete;}{Surface{2}; Delete;};
  Physical Surface("air", 1) = {3};
  Physical Curve("walls", 2) = Curve{:};
Else
  Sphere(1) = {0, 0, 0, 2};
  Sphere(2) = {0, 0, 0, 1};
  BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};
  Physical Volume("air", 1) = {3};
  Physical Surface("walls", 2) = Surface{:};
EndIf
Mesh.MeshSizeMax = 0.9;
Mesh.MeshSizeFromCurvature = 12;
