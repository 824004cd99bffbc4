using System.Runtime.CompilerServices;

namespace DslMesh;

// Cutting one edge and one cell.
internal sealed unsafe partial class Bisector<TDim>
{
    /// <summary>An edge this much shorter than its offsets has only a few bits left.</summary>
    private const double ShortestEdge = 1.0 / (1L << 46);

    /// <summary>For coarse cells that are tiny themselves.</summary>
    private const double ShortestLength = 1e-200;

    /// <summary>Cells up to this level are far from either depth limit.</summary>
    private const int SafeLevel = 60;

    /// <summary>Whether bisecting a cell, or restoring conformity after it, might be refused for its depth.</summary>
    public bool IsNearDepthLimit(int cell)
    {
        int a = Record(cell)[0], b = Record(cell)[1];
        return Level(cell) >= SafeLevel - 2 * D && (Level(cell) >= (MeshLimits.MaxHalvings - 2) * D
            || EdgeLength(a, b) < 16 * Math.Max(ShortestLength, ShortestEdge * Offset(a).MaxNorm));
    }

    /// <summary>Adds the midpoint of a cell's refinement edge, anchored at the nearer of its ends' anchors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Midpoint(int cell)
    {
        int a = Record(cell)[0], b = Record(cell)[1], middle = vertexCount;
        if (Level(cell) > SafeLevel)
        {
            CheckDepth(cell, a, b);
        }

        int anchor = anchors.Items[a];
        Point offset = anchor == anchors.Items[b] ? 0.5 * (Offset(a) + Offset(b)) : MidpointBetweenAnchors(a, b, out anchor);
        double* at = offsets.Items + (nint)middle * D;
        (at[0], at[1]) = (offset.X, offset.Y);
        if (D == 3)
        {
            at[2] = offset.Z;
        }

        anchors.Items[middle] = anchor;
        int* ends = parents.Items + 2 * (nint)(middle - coarsePoints.Length);
        (ends[0], ends[1]) = (a, b);
        return vertexCount++;
    }

    private Point MidpointBetweenAnchors(int a, int b, out int anchor)
    {
        Point fromA = 0.5 * (Offset(a) + VertexFrom(b, coarsePoints[AnchorOf(a)]));
        Point fromB = 0.5 * (Offset(b) + VertexFrom(a, coarsePoints[AnchorOf(b)]));
        bool isNearerA = fromA.MaxNorm <= fromB.MaxNorm;
        anchor = AnchorOf(isNearerA ? a : b);
        return isNearerA ? fromA : fromB;
    }

    private double EdgeLength(int a, int b) => (VertexFrom(b, coarsePoints[AnchorOf(a)]) - Offset(a)).MaxNorm;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CheckDepth(int cell, int a, int b)
    {
        double length = EdgeLength(a, b);

        if (Level(cell) >= MeshLimits.MaxHalvings * D || length < ShortestLength)
        {
            throw MeshLimits.TooDeep(Position(a), Advice);
        }

        if (length < ShortestEdge * Offset(a).MaxNorm)
        {
            throw MeshLimits.Unresolved(Position(a), Advice);
        }
    }

    /// <summary>Replaces a cell by its children. The caller joins the halves of the sides that hold the edge.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="end">One end of the refinement edge.</param>
    /// <param name="middle">Its midpoint.</param>
    /// <param name="side">A side that holds the edge.</param>
    /// <param name="near">The half of that side at <paramref name="end"/>.</param>
    /// <param name="far">Its other half.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Split(int cell, int end, int middle, int side, out int near, out int far)
    {
        int sibling = Count++, state = states.Items[cell];
        int* first = Record(cell), second = Record(sibling);
        if (state >= Watched)
        {
            Changed.Add(cell);
            Changed.Add(sibling);
        }

        int firstHalf = Link.To(cell, side - 1), secondHalf = Link.To(sibling, side - 1);
        second[0] = first[1];
        if (D == 2)
        {
            first[1] = second[1] = first[2];
            state++;
        }
        else
        {
            int type = (state >> TypeShift) & 3, swap = type == 0 ? 1 : 0;
            (second[1 + swap], second[2 - swap]) = (first[1], first[2]) = (first[2], first[3]);
            secondHalf ^= 3 * swap;
            state += 1 + ((type == 2 ? -2 : 1) << TypeShift);
        }

        first[D] = second[D] = middle;
        sources.Items[sibling] = cell;
        states.Items[cell] = states.Items[sibling] = (ushort)state;
        (second[NextAt], second[LabelAt], first[NextAt]) = (first[NextAt], first[LabelAt], sibling);

        int outerFirst = first[LinksAt + 1], outerSecond = first[LinksAt];
        (first[LinksAt], second[LinksAt]) = (Link.To(sibling, 0), Link.To(cell, 0));
        (first[LinksAt + D], second[LinksAt + D]) = (outerFirst, outerSecond);
        if (outerFirst >= 0)
        {
            Slot(outerFirst) = Link.To(cell, D);
        }

        if (outerSecond >= 0)
        {
            Slot(outerSecond) = Link.To(sibling, D);
        }

        // Without a branch, which would be a coin toss.
        int exchange = (firstHalf ^ secondHalf) & -(first[0] == end ? 0 : 1);
        (near, far) = (firstHalf ^ exchange, secondHalf ^ exchange);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Slot(int link) => ref Record(Link.Cell(link))[LinksAt + Link.Side(link)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Join(int a, int b)
    {
        Slot(a) = b;
        Slot(b) = a;
    }
}
