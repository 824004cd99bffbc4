namespace DslMesh;

/// <summary>The forms of Gmsh's MSH format that can be written.</summary>
public enum MshFormat
{
    /// <summary>Version 4.1 as text, which is Gmsh's default.</summary>
    Text41,

    /// <summary>Version 4.1, binary.</summary>
    Binary41,

    /// <summary>Version 2.2 as text. An element is listed once for each group that it is in.</summary>
    Text22,

    /// <summary>Version 2.2, binary.</summary>
    Binary22,
}
