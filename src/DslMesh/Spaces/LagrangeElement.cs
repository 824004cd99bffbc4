using System.Numerics;

namespace DslMesh;

/// <summary>
/// The polynomials of one degree on a simplex, with equally spaced nodes. A part (vertex, edge, face or interior) is the bit
/// mask of its corners. Nodes are listed part by part, by rising dimension, so the first d + 1 are the corners.
/// </summary>
internal sealed class LagrangeElement
{
    private static readonly Dictionary<int, LagrangeElement> Known = [];

    private readonly int[] indices;
    private readonly int[] nodesByIndex;
    private readonly double[]?[] halves = new double[16][];

    private LagrangeElement(int dimension, int degree)
    {
        (Dimension, Degree) = (dimension, degree);
        List<int> all = [];
        List<Part> parts = [];
        for (int size = 1; size <= Math.Min(dimension + 1, degree); size++)
        {
            for (int mask = 1; mask < 2 << dimension; mask++)
            {
                if (BitOperations.PopCount((uint)mask) == size)
                {
                    int first = all.Count / (dimension + 1);
                    AddNodes(all, new int[dimension + 1], mask, degree);
                    parts.Add(new Part(mask, first, all.Count / (dimension + 1) - first));
                }
            }
        }

        (indices, Parts, NodeCount) = ([.. all], [.. parts], all.Count / (dimension + 1));
        Positions = new double[indices.Length];
        for (int i = 0; i < indices.Length; i++)
        {
            Positions[i] = (double)indices[i] / degree;
        }

        nodesByIndex = new int[(int)Math.Pow(degree + 1, dimension)];
        for (int node = 0; node < NodeCount; node++)
        {
            nodesByIndex[Key(Index(node))] = node;
        }
    }

    public int Dimension { get; }

    public int Degree { get; }

    public int NodeCount { get; }

    /// <summary>The most cells of a space: its table of nodes must fit an array, and a quarter of the memory.</summary>
    public int MostCells => (int)Math.Min(MeshLimits.MaxCells, 8L * MeshLimits.MaxCells / NodeCount);

    /// <summary>The parts that have nodes inside.</summary>
    public Part[] Parts { get; }

    /// <summary>The d + 1 barycentric coordinates of each node in turn.</summary>
    public double[] Positions { get; }

    public static LagrangeElement Of(int dimension, int degree)
    {
        CheckDegree(dimension, degree);
        lock (Known)
        {
            if (!Known.TryGetValue((4 * degree) + dimension, out LagrangeElement? element))
            {
                Known[(4 * degree) + dimension] = element = new LagrangeElement(dimension, degree);
            }

            return element;
        }
    }

    public static void CheckDegree(int dimension, int degree)
    {
        int highest = dimension == 2 ? 20 : 12;
        if (degree < 1 || degree > highest)
        {
            throw new ArgumentOutOfRangeException(nameof(degree), Invariant(
                $"The degree is {degree}; in {dimension}D choose one from 1 to {highest}."));
        }
    }

    /// <summary>A node's barycentric coordinates times the degree.</summary>
    public ReadOnlySpan<int> Index(int node) => indices.AsSpan(node * (Dimension + 1), Dimension + 1);

    public ReadOnlySpan<double> Position(int node) => Positions.AsSpan(node * (Dimension + 1), Dimension + 1);

    /// <summary>The inverse of <see cref="Index"/>.</summary>
    public int NodeAt(ReadOnlySpan<int> index) => nodesByIndex[Key(index)];

    /// <summary>The number of the part that a node lies inside.</summary>
    public int PartOf(int node)
    {
        int part = Parts.Length - 1;
        while (Parts[part].FirstNode > node)
        {
            part--;
        }

        return part;
    }

    /// <summary>The basis functions at a point.</summary>
    /// <param name="barycentric">The point.</param>
    /// <param name="values">Receives one value for each node.</param>
    /// <param name="slopes">
    /// Unless empty, receives at k·NodeCount + node the derivative along the edge from corner 0 to corner k + 1. The gradient
    /// is the sum over k of that times the gradient of barycentric coordinate k + 1.
    /// </param>
    public void Evaluate(ReadOnlySpan<double> barycentric, Span<double> values, Span<double> slopes = default)
    {
        // A basis function is a product of one factor for each corner: (pλ choose n).
        int stride = Degree + 1;
        Span<double> factors = stackalloc double[4 * stride], derivatives = stackalloc double[4 * stride];
        for (int corner = 0, at = 0; corner <= Dimension; corner++, at += stride)
        {
            (factors[at], derivatives[at]) = (1, 0);
            for (int n = 1; n <= Degree; n++)
            {
                double next = (Degree * barycentric[corner] - (n - 1)) / n;
                factors[at + n] = factors[at + n - 1] * next;
                derivatives[at + n] = derivatives[at + n - 1] * next + factors[at + n - 1] * Degree / n;
            }
        }

        for (int node = 0; node < NodeCount; node++)
        {
            ReadOnlySpan<int> index = Index(node);
            int i = index[0], j = stride + index[1], k = 2 * stride + index[2];
            (double a, double b, double c) = (factors[i], factors[j], factors[k]);
            double d = Dimension == 2 ? 1 : factors[3 * stride + index[3]];
            values[node] = a * b * c * d;
            if (!slopes.IsEmpty)
            {
                double away = derivatives[i] * b * c * d;
                slopes[node] = a * derivatives[j] * c * d - away;
                slopes[NodeCount + node] = a * b * derivatives[k] * d - away;
                if (Dimension == 3)
                {
                    slopes[2 * NodeCount + node] = a * b * c * derivatives[3 * stride + index[3]] - away;
                }
            }
        }
    }

    /// <summary>
    /// The matrix, row by row, that takes a polynomial's nodal values to those on half of the simplex: the half in which
    /// the corner <paramref name="moved"/> has gone to the midpoint of its edge to <paramref name="kept"/>.
    /// </summary>
    public double[] Half(int kept, int moved)
    {
        if (halves[4 * kept + moved] is { } known)
        {
            return known;
        }

        double[] matrix = new double[NodeCount * NodeCount], position = new double[Dimension + 1];
        for (int node = 0; node < NodeCount; node++)
        {
            Position(node).CopyTo(position);
            position[moved] /= 2;
            position[kept] += position[moved];
            Evaluate(position, matrix.AsSpan(node * NodeCount, NodeCount));
        }

        return halves[4 * kept + moved] = matrix;
    }

    /// <summary>Shares out <paramref name="rest"/> among the corners in the mask, at least 1 to each, in every way.</summary>
    private static void AddNodes(List<int> all, int[] index, int mask, int rest)
    {
        int corner = BitOperations.TrailingZeroCount(mask), others = mask & (mask - 1);
        if (others == 0)
        {
            index[corner] = rest;
            all.AddRange(index);
            return;
        }

        for (int share = rest - BitOperations.PopCount((uint)others); share >= 1; share--)
        {
            index[corner] = share;
            AddNodes(all, index, others, rest - share);
        }
    }

    private int Key(ReadOnlySpan<int> index) =>
        index[1] + (Degree + 1) * (index[2] + (Dimension == 2 ? 0 : (Degree + 1) * index[3]));

    /// <summary>A vertex, edge, face or interior, and the nodes inside it.</summary>
    internal readonly record struct Part(int Mask, int FirstNode, int NodeCount)
    {
        public int CornerCount => BitOperations.PopCount((uint)Mask);
    }
}
