using System.Collections.Concurrent;

namespace DslMesh;

/// <summary>VTK's types of cells, whose order of nodes XDMF shares.</summary>
internal static class VtkCellTypes
{
    public const int Polygon = 7, Pixel = 8, Voxel = 11, LagrangeQuadrilateral = 70, LagrangeHexahedron = 72;

    private static readonly ConcurrentDictionary<(int, int, (int, int, int), bool), CellType> Known = [];

    /// <param name="number">VTK's number of the type.</param>
    /// <param name="nodes">The cell's number of nodes.</param>
    /// <param name="degrees">The degrees of a Lagrange box along its axes, or 0s if they are equal.</param>
    /// <param name="isOldOrder">Whether a Lagrange hexahedron has its last two edges exchanged, as before VTK 9.</param>
    public static CellType Find(int number, int nodes, (int X, int Y, int Z) degrees = default, bool isOldOrder = false)
    {
        if (!Known.TryGetValue((number, nodes, degrees, isOldOrder), out CellType? type)
            && (type = Make(number, nodes, degrees, isOldOrder)).Kind is not null)
        {
            type = Known.GetOrAdd((number, nodes, degrees, isOldOrder), type);
        }

        return type;
    }

    private static CellType Make(int number, int nodes, (int X, int Y, int Z) degrees, bool isOldOrder)
    {
        int dimension = number is 10 or 11 or 12 or 24 or 25 or 29 or 71 or 72 ? 3 : 2;
        return (number, nodes) switch
        {
            ( >= 0 and <= 4 or 21 or 35 or 68 or 75, _) => CellType.PointOrLine,
            (5 or Polygon, 3) or (10, 4) or (22, 6) or (24, 10) or (69 or 71, not 7) => Simplex(dimension, nodes),
            (34 or 69, 7) => CellType.Of(CellKind.WithBubble(Find(22, 6).Kind!)),
            (9 or Polygon, 4) or (12, 8) or (28, 9) or (29, 27) => Box(dimension, nodes, default, false),
            (LagrangeQuadrilateral or LagrangeHexahedron, _) => Box(dimension, nodes, degrees, isOldOrder),
            (23, 8) or (25, 20) =>
                CellType.Of(CellKind.Serendipity(dimension, BoxNodes(2, 2, dimension == 3 ? 2 : 0, isOldOrder: false))),
            (Pixel, 4) or (Voxel, 8) => CellType.Of(CellKind.Box(
                [.. Enumerable.Repeat(1, dimension)],
                Enumerable.Range(0, nodes).Select(i => new[] { i & 1, i >> 1 & 1, i >> 2 }))),
            (6, _) => new(2, null, "triangle strips"),
            (Polygon or 36, _) => new(2, null, "polygons"),
            (13 or 26 or 31 or 32 or 73, _) => new(3, null, "prisms"),
            (14 or 27 or 37 or 74, _) => new(3, null, "pyramids"),
            (15 or 16 or 41 or 42, _) => new(3, null, "polyhedra"),
            ( >= 76 and <= 81, _) => new(number <= 77 ? 2 : 3, null, "Bézier cells"),
            _ => new(3, null, Invariant($"cells of VTK's type {number} with {nodes} nodes")),
        };
    }

    private static CellType Simplex(int dimension, int nodes) => DegreeOf(dimension, isBox: false, nodes) is > 0 and int degree
        ? CellType.Lagrange(
            dimension, false, degree, () => CellKind.Simplex(dimension, degree, VtkNodeOrder.Nodes(dimension, degree)))
        : NoLagrange(dimension, false, nodes);

    private static CellType Box(int dimension, int nodes, (int X, int Y, int Z) given, bool isOldOrder)
    {
        int equal = DegreeOf(dimension, isBox: true, nodes);
        int[] degrees = (given == default ? [equal, equal, equal] : new[] { given.X, given.Y, given.Z })[..dimension];
        return degrees.Min() < 1 || degrees.Aggregate(1.0, (count, degree) => count * (degree + 1.0)) != nodes
            ? NoLagrange(dimension, true, nodes)
            : CellType.Lagrange(dimension, true, degrees.Max(), () =>
                CellKind.Box(degrees, BoxNodes(degrees[0], degrees[1], degrees.ElementAtOrDefault(2), isOldOrder)));
    }

    private static CellType NoLagrange(int dimension, bool isBox, int nodes) =>
        new(dimension, null, Invariant($"Lagrange {CellType.Plural(dimension, isBox)} with {nodes} nodes, which fit no degree"));

    private static int DegreeOf(int dimension, bool isBox, int nodes) =>
        Enumerable.Range(1, 100).FirstOrDefault(degree => CellType.NodeCount(dimension, isBox, degree) == nodes);

    /// <summary>Corners, edges, faces, then the inside. Within each, x runs fastest, and every axis runs upward.</summary>
    private static IEnumerable<int[]> BoxNodes(int x, int y, int z, bool isOldOrder)
    {
        // A part has, for each axis, its low end (0), its high end (1), or all that lies between (*).
        string parts = z == 0
            ? "000 100 110 010 *00 1*0 *10 0*0 **0"
            : "000 100 110 010 001 101 111 011 *00 1*0 *10 0*0 *01 1*1 *11 0*1 00* 10* "
                + (isOldOrder ? "01* 11*" : "11* 01*") + " 0** 1** *0* *1* **0 **1 ***";
        return from part in parts.Split(' ')
               from k in Along(part[2], z)
               from j in Along(part[1], y)
               from i in Along(part[0], x)
               select new[] { i, j, k };

        static IEnumerable<int> Along(char place, int degree) =>
            place == '*' ? Enumerable.Range(1, degree - 1) : [place == '0' ? 0 : degree];
    }
}
