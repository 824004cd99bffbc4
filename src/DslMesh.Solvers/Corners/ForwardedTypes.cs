using System.Runtime.CompilerServices;

// Release 0.1.0 had these types in this assembly, and programs compiled against it look for them here.
[assembly: TypeForwardedTo(typeof(DslMesh.SingularEdge))]
