using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// The sets of vertices that the short edges of long cells join. A function that is smooth across such cells and rough along them
/// has little energy, so neither a point smoother nor a coarser level sees it. It lies in one block: the nodes of one section, or
/// those between two. Only the shapes of the cells count, so a layered mesh from a file is served too.
/// </summary>
internal sealed class CrossSections
{
    /// <summary>An edge is short if it is less than this part of the longest one of a cell.</summary>
    private const double Short = 0.29;

    /// <summary>A long cell also bends easily, so for a displacement the point smoother fails sooner.</summary>
    private const double ShortInElasticity = 0.4;

    /// <summary>With no edge shorter than this, the point smoother is fast enough.</summary>
    private const double Harmless = 0.12;

    /// <summary>Sections stop growing at about this many unknowns, in case short edges run in all directions.</summary>
    private const int LargestBlock = 40_000;

    private readonly LinearSystem system;
    private readonly int[] sections, sizes;

    private CrossSections(LinearSystem system, List<(float Ratio, int A, int B)> edges)
    {
        (this.system, int count, int degree) = (system, system.Space.Mesh.VertexCount, system.Space.Degree);
        int largest = LargestBlock / (system.Form.Components * degree * degree * Math.Max(1, degree - 1));
        var sets = new DisjointSets(count);
        sizes = [.. Enumerable.Repeat(1, count)];
        foreach ((_, int a, int b) in edges.OrderBy(edge => edge.Ratio))
        {
            int size = sizes[sets.Root(a)] + sizes[sets.Root(b)];
            if (sets.Root(a) != sets.Root(b) && size <= Math.Max(largest, 200))
            {
                sets.Join(a, b);
                sizes[sets.Root(a)] = size;
            }
        }

        sections = sets.Roots();
    }

    /// <summary>Null if the mesh has no long tetrahedra.</summary>
    public static CrossSections? Of(LinearSystem system)
    {
        Mesh mesh = system.Space.Mesh;
        return mesh.Dimension == 3 && HasLongCell(mesh.Coarse)
            ? new CrossSections(system, ShortEdges(mesh, system.Form.Components == 1 ? Short : ShortInElasticity))
            : null;
    }

    /// <summary>The blocks of the linear functions, with this matrix.</summary>
    public BlockSolver Within(SymmetricMatrix linear, CancellationToken cancellationToken) =>
        Blocks(linear, [.. sections.Select(section => sizes[section] > 1 ? section : -1)], sections.Length, cancellationToken);

    /// <summary>The blocks of the nodes in each section, and of those between two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BlockSolver Between(CancellationToken cancellationToken)
    {
        (LagrangeSpace space, Dictionary<(int, int), int> numbers) = (system.Space, []);
        int[] blocks = new int[space.NodeCount];
        blocks.AsSpan().Fill(-1);
        for (int cell = 0; cell < space.Mesh.CellCount; cell++)
        {
            ReadOnlySpan<int> nodes = space.CellNodes(cell);
            for (int owned = space.Numbering.OwnedParts[cell]; owned != 0; owned &= owned - 1)
            {
                (int mask, int first, int count) = space.Element.Parts[int.TrailingZeroCount(owned)];
                if (count > 0 && Pair(nodes, mask) is var (low, high) && sizes[low] + sizes[high] > 2)
                {
                    numbers.TryAdd((low, high), numbers.Count);
                    foreach (int node in nodes.Slice(first, count))
                    {
                        blocks[node] = numbers[(low, high)];
                    }
                }
            }
        }

        return Blocks(system.Matrix, blocks, numbers.Count, cancellationToken);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HasLongCell(CoarseMesh coarse)
    {
        Point[] points = coarse.Points;
        for (int root = 0; root < coarse.CellCount; root++)
        {
            ReadOnlySpan<int> v = coarse.Cell(root);
            ref Point a = ref points[v[0]], b = ref points[v[1]], c = ref points[v[2]], d = ref points[v[3]];
            (double least, double most) = (double.PositiveInfinity, 0);
            Add(a, b, ref least, ref most);

            // The first edge is the longest, L. With another of length l, the volume is at most l·L²·√3/12.
            if (coarse.HasFirstEdges && 48 * Square(coarse.Volumes[root] / most) > 1.01 * Harmless * Harmless * most)
            {
                continue;
            }

            Add(a, c, ref least, ref most);
            Add(a, d, ref least, ref most);
            Add(b, c, ref least, ref most);
            Add(b, d, ref least, ref most);
            Add(c, d, ref least, ref most);
            if (least < Harmless * Harmless * most)
            {
                return true;
            }
        }

        return false;

        static double Square(double x) => x * x;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Add(in Point from, in Point to, ref double least, ref double most)
        {
            double x = from.X - to.X, y = from.Y - to.Y, z = from.Z - to.Z, square = x * x + y * y + z * z;
            (least, most) = (double.MinNative(least, square), double.MaxNative(most, square));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<(float Ratio, int A, int B)> ShortEdges(Mesh mesh, double part)
    {
        List<(float, int, int)> edges = [];
        ReadOnlySpan<int> from = [0, 0, 0, 1, 1, 2], to = [1, 2, 3, 2, 3, 3];
        Span<double> squares = stackalloc double[6];
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            (Simplex corners, double longest) = (mesh.CornersFrom(cell, mesh.OriginOf(cell)), 0);
            for (int edge = 0; edge < 6; edge++)
            {
                Point along = corners[from[edge]] - corners[to[edge]];
                longest = Math.Max(longest, squares[edge] = Point.Dot(along, along));
            }

            for (int edge = 0; edge < 6; edge++)
            {
                if (squares[edge] < part * part * longest)
                {
                    edges.Add(((float)(squares[edge] / longest), mesh.Cell(cell)[from[edge]], mesh.Cell(cell)[to[edge]]));
                }
            }
        }

        return edges;
    }

    /// <summary>The sections of some corners of a cell, or null if they are more than two.</summary>
    private (int Low, int High)? Pair(ReadOnlySpan<int> vertices, int mask)
    {
        int first = sections[vertices[int.TrailingZeroCount(mask)]], second = first;
        for (; mask != 0; mask &= mask - 1)
        {
            int section = sections[vertices[int.TrailingZeroCount(mask)]];
            if (section != first && section != second && first != second)
            {
                return null;
            }

            second = section == first ? second : section;
        }

        return (Math.Min(first, second), Math.Max(first, second));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private BlockSolver Blocks(SymmetricMatrix matrix, int[] blockOfNode, int count, CancellationToken cancellationToken)
    {
        (var members, int components) = (new List<int>?[count], system.Form.Components);
        for (int row = 0; row < components * blockOfNode.Length; row++)
        {
            if (blockOfNode[row / components] is >= 0 and int block && matrix.IsFree(row))
            {
                (members[block] ??= []).Add(row);
            }
        }

        return new BlockSolver(matrix, members.Where(rows => rows?.Count > 1).Select(rows => rows!.ToArray()), cancellationToken);
    }
}
