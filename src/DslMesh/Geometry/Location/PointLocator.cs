using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Finds the cell that holds a point, by following the bisections down from its coarse cell.</summary>
internal sealed class PointLocator
{
    private static readonly ConditionalWeakTable<Mesh, PointLocator> Known = [];

    private readonly RootLocator roots;
    private readonly LeafBoxes? boxes;
    private readonly byte[] types;
    private readonly int dimension;

    // A node of a tree is ~cell for a leaf. Otherwise it is the first cell of its second half, under which its halves are filed.
    private readonly int[] tops, halves;

    private PointLocator(Mesh mesh)
    {
        (roots, types, dimension) = (RootLocator.Of(mesh.Coarse), mesh.Coarse.Types, mesh.Dimension);
        if (mesh.Coarse.HasRedSplits)
        {
            (boxes, tops, halves) = (new LeafBoxes(mesh), [], []);
            return;
        }

        (tops, halves) = (new int[mesh.Coarse.CellCount], LargeArray.Uninitialized<int>(2 * mesh.CellCount));
        Stack<(int Node, int Level, int FirstCell)> waiting = [];
        for (int cell = 0, root = 0; cell < mesh.CellCount; cell++)
        {
            (int node, int level, int first) = (~cell, mesh.Levels[cell], cell);
            while (waiting.TryPeek(out var sibling) && sibling.Level == level)
            {
                (halves[2 * first], halves[2 * first + 1]) = (waiting.Pop().Node, node);
                (node, level, first) = (first, level - 1, sibling.FirstCell);
            }

            if (level == 0)
            {
                tops[root++] = node;
            }
            else
            {
                waiting.Push((node, level, first));
            }
        }
    }

    public static PointLocator Of(Mesh mesh) => Known.GetValue(mesh, static key => new PointLocator(key));

    /// <summary>The cell and the point's barycentric coordinates in it, or −1 if the point is outside.</summary>
    public int Find(Point point, Span<double> barycentric)
    {
        int root = roots.Find(point, barycentric);
        if (root < 0 || boxes is not null)
        {
            return root < 0 ? -1 : boxes!.Find(root, barycentric);
        }

        // Near a coarse vertex all coordinates but one are tiny, and doubling keeps their digits.
        int node = tops[root];
        for (int type = types[root]; node >= 0; type = BisectionType.After(type, 1))
        {
            bool isSecond = barycentric[1] > barycentric[0];
            (barycentric[0], double middle) =
                (Math.Abs(barycentric[0] - barycentric[1]), 2 * Math.Min(barycentric[0], barycentric[1]));
            (barycentric[1], barycentric[2]) = dimension == 3 && isSecond && type % 3 == 0
                ? (barycentric[3], barycentric[2])
                : (barycentric[2], barycentric[3]);
            barycentric[dimension] = middle;
            if (BisectionType.Turns(type, isSecond))
            {
                (barycentric[0], barycentric[2]) = (barycentric[2], barycentric[0]);
            }

            node = halves[2 * node + (isSecond ? 1 : 0)];
        }

        return ~node;
    }
}
