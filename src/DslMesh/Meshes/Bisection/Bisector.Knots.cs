using System.Runtime.CompilerServices;

namespace DslMesh;

// When the first edges are chosen by length, tetrahedra can wait for each other in a circle. Such a knot is rare, so it is cut
// in the plain way: bisect whatever has a hanging node until nothing has, and then find the neighbours anew.
internal sealed unsafe partial class Bisector<TDim>
{
    /// <summary>Whether a cell is on the stack already. Looking only at powers of two keeps a long chain cheap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsWaiting(int cell, int depth)
    {
        for (int at = depth >= 16 && int.IsPow2(depth) ? 0 : depth; at < depth; at += 2)
        {
            if (waiting[at] == cell)
            {
                return true;
            }
        }

        return false;
    }

    /// <returns><see cref="Bisected"/> or <see cref="NoRoom"/>.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int CutKnot(int start)
    {
        var knot = new Knot(this, start);
        if (!MakeRoom(knot.Bisections))
        {
            return NoRoom;
        }

        if (vertexCount + knot.Middles.Count > vertexCapacity)
        {
            ResizeVertices(2L * (vertexCount + knot.Middles.Count));
        }

        foreach ((VertexSet edge, int middle) in knot.Middles)
        {
            AddMidpoint(start, edge.A, edge.B);
            if (pinches is not null && pinches.Remove(edge, out List<int>? holders))
            {
                pinches[VertexSet.Of([edge.A, middle])] = pinches[VertexSet.Of([edge.B, middle])] = holders;
            }
        }

        // The sides that still lack their neighbour. Those of the cells around the knot are not cut.
        Dictionary<VertexSet, int> open = [];
        List<(int Cell, int[] Links)> cells = [.. knot.Cells.Select(cell => (cell, Links(cell).ToArray()))];
        foreach (int link in cells.SelectMany(cell => cell.Links).Where(link => link >= 0 && !knot.Has(Link.Cell(link))))
        {
            open[VertexSet.Of(Cell(Link.Cell(link)), Link.Side(link))] = link;
        }

        foreach ((int cell, int[] links) in cells)
        {
            Cut(cell, [1, 2, 4, 8], links, knot, open);
        }

        return Bisected;
    }

    /// <param name="cell">A cell of the knot, or a piece of one.</param>
    /// <param name="supports">For each vertex, the mask of the whole cell's corners that it lies between.</param>
    /// <param name="links">Those of the whole cell.</param>
    /// <param name="knot">The plan.</param>
    /// <param name="open">The sides that lack their neighbour.</param>
    private void Cut(int cell, int[] supports, int[] links, Knot knot, Dictionary<VertexSet, int> open)
    {
        Links(cell).Fill(-1);
        if (knot.Middles.TryGetValue(RefinementEdge(cell), out int middle))
        {
            int type = TypeOf(cell);
            Split(cell, Record(cell)[0], middle, 2, out _, out _);
            int sibling = Next(cell);
            Links(cell).Fill(-1);
            Links(sibling).Fill(-1);
            TurnChildren(cell);
            Cut(cell, BisectionType.Child(supports, type, false, supports[0] | supports[1]), links, knot, open);
            Cut(sibling, BisectionType.Child(supports, type, true, supports[0] | supports[1]), links, knot, open);
            return;
        }

        for (int side = 0; side < 4; side++)
        {
            int outerSide = int.TrailingZeroCount(~(supports[side ^ 1] | supports[side ^ 2] | supports[side ^ 3]));
            VertexSet face = VertexSet.Of(Cell(cell), side);
            if (outerSide < 4 && links[outerSide] < 0)
            {
                Links(cell)[side] = links[outerSide];
            }
            else if (open.Remove(face, out int facing))
            {
                Join(facing, Link.To(cell, side));
            }
            else
            {
                open[face] = Link.To(cell, side);
            }
        }
    }

    /// <summary>What bisecting one cell entails. Making this plan changes nothing.</summary>
    private sealed class Knot
    {
        private readonly Bisector<TDim> mesh;
        private readonly HashSet<int> members = [];
        private readonly List<(int[] Vertices, int Type)> pieces = [];

        public Knot(Bisector<TDim> mesh, int start)
        {
            this.mesh = mesh;
            Add(start);
            Middle(pieces[0].Vertices);
            for (int before = -1; before < Bisections;)
            {
                before = Bisections;
                for (int i = 0; i < pieces.Count; i++)
                {
                    while (pieces[i] is var (vertices, type) && HasHangingNode(vertices))
                    {
                        int middle = Middle(vertices), next = BisectionType.After(type, 1);
                        pieces[i] = (BisectionType.Child(vertices, type, false, middle), next);
                        pieces.Add((BisectionType.Child(vertices, type, true, middle), next));
                    }
                }
            }
        }

        /// <summary>The edges to cut, with the numbers that their midpoints will get, in that order.</summary>
        public OrderedDictionary<VertexSet, int> Middles { get; } = [];

        public List<int> Cells { get; } = [];

        public int Bisections => pieces.Count - Cells.Count;

        public bool Has(int cell) => members.Contains(cell);

        private bool HasHangingNode(int[] v) => IsCut(v[0], v[1]) || IsCut(v[0], v[2]) || IsCut(v[0], v[3])
            || IsCut(v[1], v[2]) || IsCut(v[1], v[3]) || IsCut(v[2], v[3]);

        private bool IsCut(int a, int b) => Middles.ContainsKey(VertexSet.Of([a, b]));

        private int Middle(int[] vertices)
        {
            VertexSet edge = VertexSet.Of(vertices.AsSpan(0, 2));

            // A new edge lies inside cells that are being cut already.
            if (Middles.TryAdd(edge, mesh.vertexCount + Middles.Count) && edge.B < mesh.vertexCount)
            {
                List<int> around = mesh.pinches?.GetValueOrDefault(edge)?.ConvertAll(slot => mesh.Holder(slot, edge))
                    ?? [Cells.Find(cell => mesh.Holds(cell, edge))];
                for (int i = 0; i < around.Count; i++)
                {
                    Add(around[i]);
                    foreach (int link in mesh.Links(around[i]))
                    {
                        if (link >= 0 && mesh.Holds(Link.Cell(link), edge) && !around.Contains(Link.Cell(link)))
                        {
                            around.Add(Link.Cell(link));
                        }
                    }
                }
            }

            return Middles[edge];
        }

        private void Add(int cell)
        {
            if (members.Add(cell))
            {
                Cells.Add(cell);
                pieces.Add(([.. mesh.Cell(cell)], mesh.TypeOf(cell)));
            }
        }
    }
}
