// An L-shape or a Fichera corner, of two materials. Its cells are in no group if Gmsh gets -setnumber loose 1.
SetFactory("OpenCASCADE");
DefineConstant[solid = 0, loose = 0];
If (solid)
  Box(1) = {-1, -1, -1, 2, 2, 1};
  Box(2) = {-1, -1, 0, 1, 1, 1};
  BooleanFragments{Volume{1, 2}; Delete;}{}
  Physical Volume("base plate") = {1};
  Physical Volume("post") = {2};
  Physical Surface("floor") = Surface In BoundingBox{-2, -2, -1.1, 2, 2, -0.9};
Else
  Rectangle(1) = {-1, -1, 0, 2, 1};
  Rectangle(2) = {-1, 0, 0, 1, 1};
  BooleanFragments{Surface{1, 2}; Delete;}{}
  Physical Surface("base plate") = {1};
  If (!loose)
    Physical Surface("post") = {2};
  EndIf
  Physical Curve("floor") = Curve In BoundingBox{-2, -1.1, -1, 2, -0.9, 1};
EndIf
Mesh.SaveAll = loose;
Mesh.MeshSizeMin = 0.7;
