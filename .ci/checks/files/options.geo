// What files.sh varies with -setnumber.
DefineConstant[order = 1, incomplete = 0, partitions = 0, grouped = 1, recombine = 0, crack = 0];
Mesh.ElementOrder = order;
Mesh.SecondOrderIncomplete = incomplete;
Mesh.RecombineAll = recombine;
Mesh.PartitionCreateGhostCells = 1;
