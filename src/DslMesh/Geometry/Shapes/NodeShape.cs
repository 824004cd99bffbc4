using System.Numerics;
using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Makes a shape of elements with equally spaced nodes, as files hold them. The maps are the elements' own.</summary>
internal sealed class NodeShape(CoarseMesh coarse)
{
    /// <summary>Mesh generators place the nodes of a straight part no better than this part of its size.</summary>
    private const double Negligible = 1e-9;

    private readonly Dictionary<MeshPart, Bulge> bulges = [];
    private readonly Dictionary<int[][], Layout> layouts = [];
    private Layout? latest;
    private int highestOrder;

    /// <summary>Adds an element. An edge, face or interior that has no nodes follows those around it.</summary>
    /// <param name="vertices">The element's corners in the mesh.</param>
    /// <param name="indices">For each further node, its weights on the corners, times the order.</param>
    /// <param name="nodes">The places of those nodes.</param>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> vertices, int[][] indices, ReadOnlySpan<Point> nodes)
    {
        Layout layout = latest = latest?.Indices == indices ? latest
            : layouts.TryGetValue(indices, out Layout? known) ? known
            : layouts[indices] = new Layout(indices);
        (Point first, Simplex edges, double size) = (coarse.Points[vertices[0]], default, 0);
        for (int corner = 1; corner < vertices.Length; corner++)
        {
            edges[corner] = coarse.Points[vertices[corner]] - first;
            size = double.MaxNative(size, edges[corner].MaxNorm);
        }

        (double negligible, bool isBent) = (Negligible * size + 4e-15 * first.MaxNorm, false);
        Span<Point> steps = stackalloc Point[nodes.Length];
        foreach ((int mask, int[] own) in layout.Parts)
        {
            (double largest, bool isEdge) = (0, BitOperations.PopCount((uint)mask) == 2);
            (int from, int to) = (int.TrailingZeroCount(mask), int.Log2(mask));
            foreach (int node in own)
            {
                double[] at = layout.Weights[node];
                steps[node] = nodes[node] - first - (isEdge ? at[from] * edges[from] + at[to] * edges[to] : edges.At(at));
                largest = double.MaxNative(largest, steps[node].MaxNorm);
            }

            // Nodes in their straight places are a bulge of their own, if the edges around them are bent.
            isBent |= largest > negligible;
            if ((isEdge ? largest > negligible : isBent)
                && MeshPart.Of(vertices, mask) is var part && !bulges.ContainsKey(part))
            {
                AddPart(part, vertices, layout, own, steps, negligible);
            }
        }
    }

    /// <summary>The shape, or null if all elements are straight.</summary>
    public MeshShape? ToShape(CancellationToken cancellationToken = default) =>
        bulges.Count == 0 ? null : new(coarse, bulges, cancellationToken: cancellationToken) { FileOrder = highestOrder };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPart(
        MeshPart part, ReadOnlySpan<int> vertices, Layout layout, int[] own, Span<Point> steps, double negligible)
    {
        (int[][] wanted, PivotedLu factors) = layout.Systems[part.Count];
        PlacedBulge[] rim = part.Count == 2 ? [] : PlacedBulge.In(part.Vertices(), bulges, withOwn: false);
        Span<Point> rests = stackalloc Point[wanted.Length];
        Span<int> index = stackalloc int[part.Count];
        Span<double> at = stackalloc double[part.Count];
        double largest = 0;
        foreach (int node in own)
        {
            for (int corner = 0; corner < index.Length; corner++)
            {
                at[corner] = layout.Weights[node][vertices.IndexOf(part[corner])];
                index[corner] = (int)Math.Round(at[corner] * layout.Order);
            }

            int place = 0;
            while (!index.SequenceEqual(wanted[place]))
            {
                place++;
            }

            rests[place] = steps[node] - PlacedBulge.Sum(rim, at);
            largest = Math.Max(largest, rests[place].MaxNorm);
        }

        if (largest > negligible)
        {
            bulges[part] = new Bulge(part.Count, layout.Order, factors.Solve(rests));
            highestOrder = Math.Max(highestOrder, layout.Order);
        }
    }

    /// <summary>What all elements of one type share.</summary>
    private sealed class Layout(int[][] indices)
    {
        public int[][] Indices { get; } = indices;

        public int Order { get; } = indices[0].Sum();

        public double[][] Weights { get; } = Array.ConvertAll(indices, SimplexNodes.Barycentric);

        /// <summary>The nodes of each edge, then of each face, then of the inside.</summary>
        public (int Mask, int[] Nodes)[] Parts { get; } =
        [
            .. Enumerable.Range(0, indices.Length)
                .GroupBy(node => indices[node].Select((share, corner) => share > 0 ? 1 << corner : 0).Sum())
                .OrderBy(nodes => BitOperations.PopCount((uint)nodes.Key)).Select(nodes => (nodes.Key, nodes.ToArray())),
        ];

        /// <summary>By the number of a part's corners: its nodes, and what takes their steps to a bulge.</summary>
        public Dictionary<int, (int[][] Indices, PivotedLu Factors)> Systems => field ??=
            Parts.Select(part => BitOperations.PopCount((uint)part.Mask)).Distinct().ToDictionary(corners => corners, corners =>
            {
                int[][] inner = [.. SimplexNodes.Indices(corners, Order, 1)];
                return (inner, BulgeFit.Factors(Order, Array.ConvertAll(inner, SimplexNodes.Barycentric)));
            });
    }
}
