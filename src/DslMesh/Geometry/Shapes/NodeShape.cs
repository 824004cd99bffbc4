using System.Numerics;

namespace DslMesh;

/// <summary>Makes a shape of elements with equally spaced nodes, as files hold them. The maps are the elements' own.</summary>
internal sealed class NodeShape(CoarseMesh coarse)
{
    /// <summary>Mesh generators place the nodes of a straight part no better than this part of its size.</summary>
    private const double Negligible = 1e-9;

    private readonly Dictionary<MeshPart, Bulge> bulges = [];
    private readonly HashSet<MeshPart> done = [];
    private readonly bool[] isTouched = new bool[coarse.Points.Length];
    private readonly Dictionary<(int Corners, int Order), (int[][] Indices, PivotedLu Factors)> systems = [];
    private int highestOrder;

    /// <summary>Adds an element. An edge, face or interior that has no nodes follows those around it.</summary>
    /// <param name="vertices">The element's corners in the mesh.</param>
    /// <param name="indices">For each further node, its weights on the corners, times the order.</param>
    /// <param name="nodes">The places of those nodes.</param>
    public void Add(ReadOnlySpan<int> vertices, int[][] indices, ReadOnlySpan<Point> nodes)
    {
        (Point first, double size, double largest) = (coarse.Points[vertices[0]], 0, 0);
        Span<Point> steps = nodes.Length <= 512 ? stackalloc Point[nodes.Length] : new Point[nodes.Length];
        int order = indices[0].Sum();
        for (int node = 0; node < nodes.Length; node++)
        {
            Point straight = default;
            for (int corner = 1; corner < vertices.Length; corner++)
            {
                straight += (double)indices[node][corner] / order * (coarse.Points[vertices[corner]] - first);
            }

            steps[node] = nodes[node] - first - straight;
            (size, largest) = (Math.Max(size, straight.MaxNorm), Math.Max(largest, steps[node].MaxNorm));
        }

        double negligible = Negligible * size + 4e-15 * first.MaxNorm;
        if (largest > negligible)
        {
            highestOrder = Math.Max(highestOrder, order);
            AddParts(vertices.ToArray(), indices, steps.ToArray(), order, negligible);
        }
    }

    /// <summary>The shape, or null if all elements are straight.</summary>
    public MeshShape? ToShape() => bulges.Count == 0 ? null : new(coarse, bulges, null, isTouched) { FileOrder = highestOrder };

    private static int MaskOf(int[] index) => index.Select((share, corner) => share > 0 ? 1 << corner : 0).Sum();

    private void AddParts(int[] vertices, int[][] indices, Point[] steps, int order, double negligible)
    {
        foreach (IGrouping<int, int> nodes in Enumerable.Range(0, steps.Length).GroupBy(node => MaskOf(indices[node]))
            .OrderBy(nodes => BitOperations.PopCount((uint)nodes.Key)))
        {
            MeshPart part = MeshPart.Of(vertices, nodes.Key);
            if (!done.Add(part))
            {
                continue;
            }

            (int[][] wanted, PivotedLu factors) = System(part.Count, order);
            int[] places = Array.ConvertAll(part.Vertices(), vertex => Array.IndexOf(vertices, vertex));
            PlacedBulge[] rim = PlacedBulge.In(part.Vertices(), bulges, withOwn: false);
            var rests = new Point[wanted.Length];
            foreach (int node in nodes)
            {
                int[] index = Array.ConvertAll(places, corner => indices[node][corner]);
                rests[Array.FindIndex(wanted, other => other.AsSpan().SequenceEqual(index))] =
                    steps[node] - PlacedBulge.Sum(rim, SimplexNodes.Barycentric(index));
            }

            if (rests.Max(rest => rest.MaxNorm) > negligible)
            {
                (bulges[part], isTouched[part.A]) = (new Bulge(part.Count, order, factors.Solve(rests)), true);
            }
        }
    }

    private (int[][], PivotedLu) System(int corners, int order)
    {
        if (!systems.TryGetValue((corners, order), out var system))
        {
            int[][] indices = [.. SimplexNodes.Indices(corners, order, 1)];
            systems[(corners, order)] = system = (indices, BulgeFit.Factors(order, Array.ConvertAll(indices, SimplexNodes.Barycentric)));
        }

        return system;
    }
}
