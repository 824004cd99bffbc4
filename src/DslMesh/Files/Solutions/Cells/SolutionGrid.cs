using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Points, cells and one field, as one piece of a file holds them. Cells need not conform or share points.</summary>
internal sealed class SolutionGrid(string path, Point[] points, double pointRounding, Numbers values, int components)
{
    private readonly string?[] refused = new string?[4];
    private CellBlock? last;

    public string Path => path;

    public Point[] Points { get; set; } = points;

    /// <summary>The relative error that the file's format leaves in a coordinate.</summary>
    public double PointRounding => pointRounding;

    /// <summary>The components of each point in turn.</summary>
    public Numbers Values => values;

    public int Components => components;

    public List<CellBlock> Blocks { get; } = [];

    /// <summary>The highest dimension of any cell.</summary>
    public int Dimension { get; private set; }

    /// <summary>About how many nodes all cells have together.</summary>
    public int ExpectedNodes { get; set; }

    /// <summary>Whether the format is known to list cells twice.</summary>
    public bool MayRepeatCells { get; init; }

    public InvalidDataException Error(string cause) => new($"{path}: {cause}");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(CellType type, ReadOnlySpan<int> nodes, long cell)
    {
        Dimension = Math.Max(Dimension, type.Dimension);
        if (type.Kind is not { } kind)
        {
            refused[type.Dimension] ??= type.Refused;
            return;
        }

        foreach (int node in nodes)
        {
            if ((uint)node >= (uint)Points.Length)
            {
                throw Error(Invariant($"cell {cell} uses point {node}, but there are {Points.Length} points."));
            }
        }

        // Some solvers write a triangle as a quadrilateral with a corner twice.
        if (kind.IsBox && nodes is [var a, var b, var c, var d] && (a == b || b == c || c == d || d == a))
        {
            Add(VtkCellTypes.Find(5, 3), a == b || b == c ? [a, c, d] : [a, b, c], cell);
            return;
        }

        (last?.Kind == kind ? last : last = BlockOf(kind)).Nodes.AddRange(nodes);
    }

    /// <summary>Drops the cells of lower dimensions.</summary>
    /// <exception cref="InvalidDataException">Some cells of this dimension cannot be measured.</exception>
    public void KeepDimension(int dimension)
    {
        if (refused[dimension] is { } cells)
        {
            throw Error($"it holds {cells}. Linear, quadratic and Lagrange triangles, quadrilaterals, tetrahedra and hexahedra "
                + "can be measured.");
        }

        Blocks.RemoveAll(block => block.Kind.Dimension < dimension);
    }

    private CellBlock BlockOf(CellKind kind)
    {
        foreach (CellBlock known in Blocks)
        {
            if (known.Kind == kind)
            {
                return known;
            }
        }

        Blocks.Add(new CellBlock(kind));
        Blocks[^1].Nodes.Capacity = Blocks.Count == 1 ? ExpectedNodes : 0;
        return Blocks[^1];
    }
}
