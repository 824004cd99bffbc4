namespace DslMesh;

/// <summary>Takes the elements of an MSH file with all their nodes, and the sections that a mesh does not need.</summary>
internal interface IMshListener
{
    /// <summary>Announces the type of the next elements, and gives their number of nodes.</summary>
    int StartElements(MshScanner scanner, int typeNumber, long tag);

    void ReadElementNodes(MshScanner scanner, MshNodes nodes, long tag);

    bool TryReadSection(MshScanner scanner, MshNodes nodes, string section);
}
