// Reduces a mesh to element types that meshio knows.
SetOrder 1;
