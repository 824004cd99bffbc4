using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// The polynomials that travel with a piece, and are restricted when it is cut. Each has its nodal values, and then a constant
/// that was taken out of them, so that a tiny piece keeps the digits of its gradient.
/// </summary>
/// <param name="element">The element of all of them.</param>
/// <param name="count">How many there are.</param>
/// <param name="isBulged">
/// Whether the last d are the steps from the straight simplex to the true piece. They vanish at the corners.
/// </param>
internal sealed class PieceFields(LagrangeElement element, int count, bool isBulged = false)
{
    private readonly int nodes = element.NodeCount, dimension = element.Dimension;
    private readonly Stack<double[]> spares = [];
    private double[]? partMatrix;
    private int[]?[]? reorderings;

    public bool IsBulged => isBulged;

    public int Length { get; } = count * (element.NodeCount + 1);

    /// <summary>
    /// The half in which the corner <paramref name="moved"/> has gone to the midpoint of its edge to <paramref name="kept"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Piece Half(in Piece piece, int kept, int moved, ReadOnlySpan<double> fields, Span<double> halfFields)
    {
        Piece half = piece;
        half.Corners[moved] = 0.5 * (piece.Corners[kept] + piece.Corners[moved]);
        half.Cuts++;
        Restrict(element.Half(kept, moved), kept, fields, halfFields, ref half);
        return half;
    }

    /// <summary>Any simplex in a piece, from the d + 1 barycentric coordinates of each of its corners in turn.</summary>
    public Piece Part(in Piece piece, ReadOnlySpan<double> corners, ReadOnlySpan<double> fields, Span<double> partFields)
    {
        (Piece part, int size) = (piece, dimension + 1);
        for (int corner = 0; corner < size; corner++)
        {
            part.Corners[corner] = piece.Corners.At(corners.Slice(corner * size, size));
        }

        partMatrix ??= new double[nodes * nodes];
        Span<double> position = stackalloc double[size];
        for (int node = 0; node < nodes; node++)
        {
            position.Clear();
            for (int i = 0; i < size * size; i++)
            {
                position[i % size] += element.Position(node)[i / size] * corners[i];
            }

            element.Evaluate(position, partMatrix.AsSpan(node * nodes, nodes));
        }

        Restrict(partMatrix, 0, fields, partFields, ref part);
        return part;
    }

    /// <summary>The same piece, with the corners that <paramref name="order"/> names in turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Piece Reordered(in Piece piece, ReadOnlySpan<int> order, ReadOnlySpan<double> fields, Span<double> newFields)
    {
        (Piece same, int code) = (piece, 0);
        for (int corner = 0; corner < order.Length; corner++)
        {
            (same.Corners[corner], code) = (piece.Corners[order[corner]], (4 * code) + order[corner]);
        }

        int[] sources = (reorderings ??= new int[]?[256])[code] ??= Sources(order);
        for (int first = 0; first < Length; first += nodes + 1)
        {
            for (int i = 0; i < sources.Length; i++)
            {
                newFields[first + i] = fields[first + sources[i]];
            }
        }

        return same;
    }

    /// <summary>The same with the corners of a mask first.</summary>
    public Piece WithFirst(in Piece piece, int mask, ReadOnlySpan<double> fields, Span<double> newFields)
    {
        Span<int> order = [0, 0, 0, 0];
        for (int corner = 0, first = 0, other = int.PopCount(mask); corner <= dimension; corner++)
        {
            order[((mask >> corner) & 1) != 0 ? first++ : other++] = corner;
        }

        return Reordered(piece, order[..(dimension + 1)], fields, newFields);
    }

    /// <summary>The part in which the corner <paramref name="moved"/> has gone a share of the way to another.</summary>
    public Piece Shortened(
        in Piece piece, int kept, int moved, double share, ReadOnlySpan<double> fields, Span<double> partFields)
    {
        int size = dimension + 1;
        Span<double> corners = size == 3 ? [1, 0, 0, 0, 1, 0, 0, 0, 1] : [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
        (corners[(size * moved) + moved], corners[(size * moved) + kept]) = (1 - share, share);
        return Part(piece, corners, fields, partFields) with { Cuts = piece.Cuts + 1 };
    }

    /// <summary>Room for the fields of a piece, until <see cref="Return"/>.</summary>
    public double[] Borrow() => spares.Count > 0 ? spares.Pop() : new double[Length];

    public void Return(double[] fields) => spares.Push(fields);

    /// <summary>The edge to halve. A bulged one is measured along its curve: halving the longest chord may never end.</summary>
    public (int, int) LongestEdge(in Piece piece, ReadOnlySpan<double> fields)
    {
        if (!isBulged)
        {
            return piece.LongestEdge(dimension);
        }

        ReadOnlySpan<double> bulges = fields[^(dimension * (nodes + 1))..];
        ((int, int) edge, double longest, int next) = (default, 0, nodes + 1);
        foreach (LagrangeElement.Part part in element.Parts)
        {
            if (part.CornerCount != 2)
            {
                continue;
            }

            (int a, int b) = (int.TrailingZeroCount(part.Mask), int.Log2(part.Mask));
            (Point along, Point last, double length) = (piece.Corners[b] - piece.Corners[a], default, 0);
            for (int node = part.FirstNode; node < part.FirstNode + part.NodeCount; node++)
            {
                Point place = (element.Position(node)[b] * along)
                    + new Point(bulges[node], bulges[next + node], dimension == 2 ? 0 : bulges[(2 * next) + node]);
                (length, last) = (length + (place - last).Length, place);
            }

            length += (along - last).Length + Math.Abs(Point.Dot(along, piece.Across));
            (edge, longest) = length > 1.000001 * longest ? ((a, b), length) : (edge, longest);
        }

        return edge;
    }

    /// <summary>About the furthest that a bulged piece is from its straight simplex.</summary>
    public double Bulge(ReadOnlySpan<double> fields)
    {
        double largest = 0;
        foreach (double step in isBulged ? fields[^(dimension * (nodes + 1))..] : [])
        {
            largest = Math.Max(largest, Math.Abs(step));
        }

        return 2 * largest;
    }

    /// <summary>For each number of a field, its place before the corners were reordered.</summary>
    private int[] Sources(ReadOnlySpan<int> order)
    {
        int[] sources = new int[nodes + 1], before = new int[nodes], after = new int[nodes];
        for (int node = 0; node < nodes; node++)
        {
            for (int corner = 0; corner < order.Length; corner++)
            {
                int steps = (int)Math.Round(element.Position(node)[corner] * element.Degree);
                before[node] += steps << (6 * corner);
                after[node] += steps << (6 * order[corner]);
            }
        }

        for (int node = 0; node <= nodes; node++)
        {
            sources[node] = node == nodes ? node : Array.IndexOf(before, after[node]);
        }

        return sources;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Restrict(double[] matrix, int origin, ReadOnlySpan<double> fields, Span<double> into, ref Piece part)
    {
        for (int first = 0; first < Length; first += nodes + 1)
        {
            ReadOnlySpan<double> values = fields.Slice(first, nodes);
            for (int node = 0; node < nodes; node++)
            {
                ReadOnlySpan<double> row = matrix.AsSpan(node * nodes, nodes);
                double sum = 0;
                for (int other = 0; other < values.Length; other++)
                {
                    sum += row[other] * (values[other] - values[origin]);
                }

                into[first + node] = sum;
            }

            into[first + nodes] = fields[first + nodes] + values[origin];
        }

        if (isBulged)
        {
            MoveCornersOntoShape(ref part, into[^(dimension * (nodes + 1))..]);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void MoveCornersOntoShape(ref Piece part, Span<double> bulges)
    {
        Simplex steps = default;
        for (int corner = 0, next = nodes + 1; corner <= dimension; corner++)
        {
            steps[corner] = new Point(bulges[corner], bulges[next + corner], dimension == 2 ? 0 : bulges[(2 * next) + corner]);
            part.Corners[corner] += steps[corner];
        }

        for (int node = 0; node < nodes; node++)
        {
            Point linear = steps.At(element.Position(node));
            for (int axis = 0; axis < dimension; axis++)
            {
                bulges[(axis * (nodes + 1)) + node] -= linear[axis];
            }
        }
    }
}
