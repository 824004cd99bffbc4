namespace DslMesh;

/// <summary>Gmsh's types of elements, with all their nodes.</summary>
internal static class GmshCellTypes
{
    // By rising degree.
    private static readonly int[] Hexahedra = [5, 12, 92, 93, 94, 95, 96, 97, 98];

    /// <summary>The type and its number of nodes, which is 0 if the file cannot be read any further.</summary>
    public static (CellType Type, int Nodes) Find(int number)
    {
        (int dimension, bool isBox, int nodes) = MshElementType.Find(number) is { } known
            ? (MshElementType.DimensionOf(known.Shape), known.Shape == MshShape.Quadrilateral, known.Nodes)
            : (3, true, number == 17 ? 20
                : Array.IndexOf(Hexahedra, number) is >= 0 and int at ? CellType.NodeCount(3, true, at + 1) : 0);
        if (dimension < 2)
        {
            return (CellType.PointOrLine, nodes);
        }

        if (number is 16 or 17)
        {
            return (CellType.Of(CellKind.Serendipity(dimension, GmshNodeOrder.Box(dimension, 2))), nodes);
        }

        // Some elements with nodes on their edges alone have as many nodes as a complete one of a lower degree.
        int degree = number is 24 or 40 or 53 or 60 ? 0
            : Enumerable.Range(1, 10).FirstOrDefault(p => CellType.NodeCount(dimension, isBox, p) == nodes);
        string refused = nodes == 0
            ? Invariant($"elements of Gmsh's type {number}, such as prisms or pyramids")
            : $"incomplete {CellType.Plural(dimension, isBox)} of a degree above 2";
        return (degree == 0 ? new CellType(dimension, null, refused) : CellType.Lagrange(dimension, isBox, degree, Make), nodes);

        CellKind Make() => isBox
            ? CellKind.Box([.. Enumerable.Repeat(degree, dimension)], GmshNodeOrder.Box(dimension, degree))
            : CellKind.Simplex(dimension, degree, GmshNodeOrder.Simplex(dimension, degree));
    }
}
