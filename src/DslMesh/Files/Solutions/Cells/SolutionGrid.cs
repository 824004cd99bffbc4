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

    /// <summary>Memory for the first block. It may be the array that the cells come from, if they come in its order.</summary>
    public int[] Room { get; set; } = [];

    /// <summary>Whether the format is known to list cells twice.</summary>
    public bool MayRepeatCells { get; init; }

    public InvalidDataException Error(string cause) => new($"{path}: {cause}");

    /// <summary>Adds one cell, or several simplices of one type; <paramref name="cell"/> is the number of the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(CellType type, ReadOnlySpan<int> nodes, long cell)
    {
        Dimension = Math.Max(Dimension, type.Dimension);
        if (type.Kind is not { } kind)
        {
            refused[type.Dimension] ??= type.Refused;
            return;
        }

        if ((Points.Length == 0 ? 0 : nodes.IndexOfAnyExceptInRange(0, Points.Length - 1)) is >= 0 and int at)
        {
            throw Error(Invariant(
                $"cell {cell + at / kind.Nodes.Length} uses point {nodes[at]}, but there are {Points.Length} points."));
        }

        // Some solvers write a triangle as a quadrilateral with a corner twice.
        if (kind.IsBox && nodes is [var a, var b, var c, var d] && (a == b || b == c || c == d || d == a))
        {
            Add(VtkCellTypes.Find(5, 3), a == b || b == c ? [a, c, d] : [a, b, c], cell);
            return;
        }

        (last?.Kind == kind ? last : last = BlockOf(kind)).Add(nodes);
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

        Blocks.Add(new CellBlock(kind, Blocks.Count == 0 ? Room : []));
        return Blocks[^1];
    }
}
