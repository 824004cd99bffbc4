using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Triangles under red refinement, each split into four similar ones. After every call, no leaf has two split sides, or a side
/// that is split twice. Green bisections close the rest, and exist only in the finished mesh, so none is ever refined.
/// Child k of a cell keeps its corner k; child 3 is the middle one, whose corner k halves side k.
/// </summary>
internal sealed partial class RedTree : IDisposable
{
    /// <summary>The link of a side whose neighbour is still part of a larger leaf.</summary>
    private const int Coarser = int.MinValue;

    private readonly Mesh start;
    private readonly Stack<int> forced = [];

    // For each cell its first child, or 0; and for each four children, their parent.
    private readonly List<int> children, parents = [];
    private int leaves, greens;

    /// <param name="mesh">The triangles to start from. They keep their numbers.</param>
    /// <param name="advice">What an error at a limit tells the user to do.</param>
    public RedTree(Mesh mesh, string advice) =>
        (start, Cells, children, leaves) = (mesh, new(mesh, advice), [.. new int[mesh.CellCount]], mesh.CellCount);

    /// <summary>All cells, split or not. A link leads to the neighbour of the same generation.</summary>
    public Bisector<Dim2> Cells { get; }

    /// <summary>The number of cells that the finished mesh would have.</summary>
    public int CellCount => leaves + greens;

    /// <summary>What <see cref="ToMesh"/> needs to give the mesh as it is now, whatever is split later.</summary>
    public Stage Now => new(Cells.Count, Cells.VertexCount, CellCount);

    public bool IsLeaf(int cell) => children[cell] == 0;

    /// <summary>Splits a leaf, and those that must turn red with it.</summary>
    /// <exception cref="ArgumentException">The mesh would pass a limit.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Refine(int cell)
    {
        do
        {
            if (IsLeaf(cell))
            {
                Split(cell);
            }
        }
        while (forced.TryPop(out cell));
    }

    public void Dispose() => Cells.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(int cell)
    {
        // The tree holds a third more cells than it has leaves.
        if (Cells.Count + 4 > MeshLimits.MaxCells)
        {
            throw MeshLimits.TooManyCells(0, Cells.Advice);
        }

        for (int side = 0; side < 3; side++)
        {
            if (Cells.Links(cell)[side] == Coarser)
            {
                Split(Link.Cell(Cells.Links(parents[(cell - start.CellCount) / 4])[side]));
            }
        }

        Span<int> v = [.. Cells.Cell(cell)], links = [.. Cells.Links(cell)], m = [0, 0, 0];
        for (int side = 0; side < 3; side++)
        {
            m[side] = IsSplit(links[side])
                ? Cells.Cell(children[Link.Cell(links[side])] + 3)[Link.Side(links[side])]
                : Cells.AddVertex(cell, v[(side + 1) % 3], v[(side + 2) % 3]);
        }

        (leaves, greens) = (leaves + 3, greens - Math.Min(1, SplitSides(cell)));
        int first = children[cell] = Cells.AddPiece(cell, [v[0], m[2], m[1]], 2);
        Cells.AddPiece(cell, [m[2], v[1], m[0]], 2);
        Cells.AddPiece(cell, [m[1], m[0], v[2]], 2);
        Cells.AddPiece(cell, m, 2);
        children.AddRange((ReadOnlySpan<int>)[0, 0, 0, 0]);
        parents.Add(cell);
        for (int side = 0; side < 3; side++)
        {
            Join(Link.To(first + side, side), Link.To(first + 3, side));
            for (int k = (side + 1) % 3; k != side; k = (k + 1) % 3)
            {
                Cells.Links(first + k)[side] = links[side] < 0 ? links[side] : Coarser;
                if (IsSplit(links[side]))
                {
                    int other = Link.Cell(links[side]);
                    Join(Link.To(first + k, side),
                        Link.To(children[other] + Cells.Cell(other).IndexOf(v[k]), Link.Side(links[side])));
                }
            }

            if (links[side] >= 0 && !IsSplit(links[side]))
            {
                Notify(Link.Cell(links[side]));
            }
        }
    }

    /// <summary>A leaf has got one more split side.</summary>
    private void Notify(int leaf)
    {
        if (SplitSides(leaf) == 1)
        {
            greens++;
        }
        else
        {
            forced.Push(leaf);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSplit(int link) => link >= 0 && !IsLeaf(Link.Cell(link));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SplitSides(int cell)
    {
        Span<int> links = Cells.Links(cell);
        return (IsSplit(links[0]) ? 1 : 0) + (IsSplit(links[1]) ? 1 : 0) + (IsSplit(links[2]) ? 1 : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Join(int a, int b) =>
        (Cells.Links(Link.Cell(a))[Link.Side(a)], Cells.Links(Link.Cell(b))[Link.Side(b)]) = (b, a);

    /// <summary>Cells and vertices are only ever appended, so their counts mark a state.</summary>
    internal readonly record struct Stage(int Slots, int Vertices, int CellCount);
}
