// Two blocks that share a face.
SetFactory("OpenCASCADE");
Include "options.geo";
Mesh.MeshSizeMax = 0.6;
Box(1) = {0, 0, 0, 1, 1, 1};
Box(2) = {1, 0, 0, 0.7, 0.6, 1};
BooleanFragments{Volume{1, 2}; Delete;}{}

Physical Surface("floor", 1) = Surface In BoundingBox{-1, -1, -0.1, 3, 3, 0.1};
Physical Surface("outside", 2) = CombinedBoundary{Volume{1, 2};};
Physical Surface("x = 1", 3) = Surface In BoundingBox{0.9, -1, -1, 1.1, 3, 3};
Physical Volume("béton armé", 11) = {1};
If (grouped)
  Physical Volume("all", 13) = {1, 2};
EndIf

Mesh 3;
If (partitions)
  PartitionMesh partitions;
EndIf
