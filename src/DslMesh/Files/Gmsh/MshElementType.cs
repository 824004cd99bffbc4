namespace DslMesh;

/// <summary>The shapes of Gmsh elements that a mesh can be made from.</summary>
internal enum MshShape
{
    Point,
    Line,
    Triangle,
    Quadrilateral,
    Tetrahedron,
}

/// <summary>A Gmsh element type. Its nodes start with the corners, whatever the order.</summary>
internal sealed record MshElementType(MshShape Shape, int Nodes, int Order = 1)
{
    private static readonly Dictionary<int, MshElementType> Known = Tabulate();

    public int Corners { get; } = CornersOf(Shape);

    public static int CornersOf(MshShape shape) => shape == MshShape.Tetrahedron ? 4 : (int)shape + 1;

    public static int DimensionOf(MshShape shape) => shape >= MshShape.Quadrilateral ? (int)shape - 1 : (int)shape;

    /// <summary>The type number of a complete simplex.</summary>
    public static int SimplexNumber(int dimension, int order = 1) => Known
        .Where(type =>
            type.Value.Corners == dimension + 1 && DimensionOf(type.Value.Shape) == dimension && type.Value.Order == order)
        .MaxBy(type => type.Value.Nodes).Key;

    public static MshElementType? Find(int number) => Known.GetValueOrDefault(number);

    /// <summary>Why a type that <see cref="Find"/> does not know cannot be read.</summary>
    public static string Refusal(int number)
    {
        string? solid = number switch
        {
            5 or 12 or 17 or (>= 92 and <= 105) => "hexahedron",
            6 or 13 or 18 or 90 or 91 or (>= 106 and <= 117) => "prism",
            7 or 14 or 19 or (>= 118 and <= 131) => "pyramid",
            _ => null,
        };
        return solid is null
            ? Invariant($"has the unknown type {number}. Mesh with triangles, quadrilaterals or tetrahedra.")
            : $"is a {solid}. Hexahedra, prisms and pyramids cannot be bisected: mesh with tetrahedra (in "
                + "Gmsh, without Recombine).";
    }

    private static Dictionary<int, MshElementType> Tabulate()
    {
        var types = new Dictionary<int, MshElementType> { [15] = new(MshShape.Point, 1) };

        // By rising order p: the complete elements, then those with nodes on their edges alone.
        Add(MshShape.Line, 1, p => p + 1, [1, 8, 26, 27, 28, 62, 63, 64, 65, 66]);
        Add(MshShape.Triangle, 1, p => (p + 1) * (p + 2) / 2, [2, 9, 21, 23, 25, 42, 43, 44, 45, 46]);
        Add(MshShape.Quadrilateral, 1, p => (p + 1) * (p + 1), [3, 10, 36, 37, 38, 47, 48, 49, 50, 51]);
        Add(MshShape.Tetrahedron, 1, p => (p + 1) * (p + 2) * (p + 3) / 6, [4, 11, 29, 30, 31, 71, 72, 73, 74, 75]);
        Add(MshShape.Triangle, 3, p => 3 * p, [20, 22, 24, 52, 53, 54, 55, 56]);
        Add(MshShape.Quadrilateral, 2, p => 4 * p, [16, 39, 40, 41, 57, 58, 59, 60, 61]);
        Add(MshShape.Tetrahedron, 3, p => 6 * p - 2, [137, 32, 33, 79, 80, 81, 82, 83]);
        return types;

        void Add(MshShape shape, int firstOrder, Func<int, int> nodes, ReadOnlySpan<int> numbers)
        {
            for (int i = 0; i < numbers.Length; i++)
            {
                types.Add(numbers[i], new(shape, nodes(firstOrder + i), firstOrder + i));
            }
        }
    }
}
