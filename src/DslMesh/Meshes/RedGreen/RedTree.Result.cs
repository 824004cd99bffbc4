using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace DslMesh;

// Closing the leaves with green bisections.
internal sealed partial class RedTree
{
    /// <summary>
    /// The conforming mesh of a stage. A red split counts as two levels and a green one as one, so volumes follow from levels
    /// as after bisection. Each cell has its longest edge first, for bisection to go on from.
    /// </summary>
    public Mesh ToMesh(Stage stage)
    {
        if (stage.Slots == start.CellCount)
        {
            return start;
        }

        var writer = new Writer(this, stage);
        int[] firstCells = new int[start.FirstCells.Length];
        for (int root = 0; root < start.Coarse.CellCount; root++)
        {
            for (int cell = start.FirstCells[root]; cell < start.FirstCells[root + 1]; cell++)
            {
                writer.Add(cell);
            }

            firstCells[root + 1] = writer.Count;
        }

        Debug.Assert(writer.Count == stage.CellCount);
        CoarseMesh coarse = start.Coarse.Moved(start.Coarse.Points);
        coarse.HasRedSplits = true;
        return Cells.ToMesh(coarse, writer.Vertices, writer.Neighbours, writer.Levels, firstCells, stage.Vertices);
    }

    private sealed class Writer(RedTree tree, Stage stage)
    {
        private readonly Bisector<Dim2> cells = tree.Cells;
        private readonly EdgeTable edges = new(stage.Vertices, stage.CellCount * 3L / 2);

        public int[] Vertices { get; } = LargeArray.Uninitialized<int>(3 * stage.CellCount);

        public int[] Neighbours { get; } = LargeArray.Uninitialized<int>(3 * stage.CellCount);

        public ushort[] Levels { get; } = LargeArray.Uninitialized<ushort>(stage.CellCount);

        public int Count { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(int cell)
        {
            if (IsSplit(cell))
            {
                for (int child = 0; child < 4; child++)
                {
                    Add(tree.children[cell] + child);
                }

                return;
            }

            ReadOnlySpan<int> v = cells.Cell(cell), links = cells.Links(cell);
            for (int side = 0; side < 3; side++)
            {
                if (links[side] >= 0 && IsSplit(Link.Cell(links[side])))
                {
                    int middle = cells.Cell(tree.children[Link.Cell(links[side])] + 3)[Link.Side(links[side])];
                    (int next, int last) = ((side + 1) % 3, (side + 2) % 3);
                    Write([v[side], v[next], middle], [0, 0, links[last]], cells.Level(cell) + 1);
                    Write([v[side], v[last], middle], [0, 0, links[next]], cells.Level(cell) + 1);
                    return;
                }
            }

            Write(v, links, cells.Level(cell));
        }

        private bool IsSplit(int cell) => !tree.IsLeaf(cell) && tree.children[cell] < stage.Slots;

        /// <summary>Of the links, only those of the boundary count; the other sides find each other by their vertices.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Write(ReadOnlySpan<int> v, ReadOnlySpan<int> links, int level)
        {
            (var ab, var bc, var ca) = (Rank(v[0], v[1]), Rank(v[1], v[2]), Rank(v[2], v[0]));
            int turn = ab > bc && ab > ca ? 0 : bc > ca ? 1 : 2;
            for (int side = 0; side < 3; side++)
            {
                (int from, int own) = ((side + turn) % 3, Link.To(Count, side));
                (Vertices[3 * Count + side], Neighbours[3 * Count + side]) = (v[from], links[from]);
                if (links[from] is >= 0 or Coarser && edges.GetOrAdd(v[(from + 1) % 3], v[(from + 2) % 3], own) is var facing
                    && facing != own)
                {
                    (Neighbours[3 * Count + side], Neighbours[Link.Index(facing, 2)]) = (facing, own);
                }
            }

            Levels[Count++] = (ushort)level;
        }

        /// <summary>The same from both sides of an edge, to the last bit.</summary>
        private UInt128 Rank(int a, int b)
        {
            (a, b) = (Math.Min(a, b), Math.Max(a, b));
            Point origin = tree.start.Coarse.Points[cells.AnchorOf(a)];
            return RefinementEdges.Rank(Math.E * (cells.VertexFrom(a, origin) - cells.VertexFrom(b, origin)).Length, a, b);
        }
    }
}
