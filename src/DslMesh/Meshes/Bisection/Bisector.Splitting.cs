using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace DslMesh;

// Cutting one edge and one cell.
internal sealed unsafe partial class Bisector<TDim>
{
    /// <summary>An edge this much shorter than its offsets has only a few bits left.</summary>
    private const double ShortestEdge = 1.0 / (1L << 46);

    /// <summary>For coarse cells that are tiny themselves.</summary>
    private const double ShortestLength = 1e-200;

    /// <summary>Whether bisecting a cell, or restoring conformity after it, might be refused for its depth.</summary>
    public bool IsNearDepthLimit(int cell)
    {
        int a = Record(cell)[0], b = Record(cell)[1];
        return Level(cell) >= MeshLimits.SafeLevel - 2 * D && (Level(cell) >= (MeshLimits.MaxHalvings - 2) * D
            || EdgeLength(a, b) < 16 * Math.Max(ShortestLength, ShortestEdge * Offset(a).MaxNorm));
    }

    /// <summary>Adds the midpoint of a cell's refinement edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Midpoint(int cell) => AddMidpoint(cell, Record(cell)[0], Record(cell)[1]);

    /// <summary>Adds the midpoint of an edge at about the level of a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddMidpoint(int cell, int a, int b)
    {
        int middle = vertexCount;
        if (Level(cell) > MeshLimits.SafeLevel)
        {
            CheckDepth(cell, a, b);
        }

        Debug.Assert(middle < vertexCapacity && (uint)a < (uint)middle && (uint)b < (uint)middle);
        Midpoints<TDim>.Place(middle, a, b, anchors.Items, offsets.Items, coarsePoints);
        int* ends = parents.Items + 2 * (nint)(middle - coarsePoints.Length);
        ends[0] = a;
        ends[1] = b;
        return vertexCount++;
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
        Debug.Assert(Count < capacity && Level(cell) < LevelMask && side >= 2 && side <= D && Cell(cell)[..2].Contains(end));

        // Plain statements: for an assignment of tuples the JIT would keep every address, and run out of registers.
        int sibling = Count++, state = states.Items[(uint)cell];
        if (state >= Watched)
        {
            Report(cell, sibling);
        }

        int swap = D == 3 && (state & (3 << TypeShift)) == 0 ? 1 : 0;
        state += D == 2 ? 1 : 1 + (1 << TypeShift) - (((state >> 1) & (1 << TypeShift)) * 3);
        states.Items[(uint)cell] = states.Items[(uint)sibling] = (ushort)state;
        sources.Items[(uint)sibling] = cell;

        int* first = Record(cell), second = Record(sibling);
        second[0] = first[1];
        first[1] = second[1 + swap] = first[2];
        if (D == 3)
        {
            first[2] = second[2 - swap] = first[3];
        }

        first[D] = second[D] = middle;
        second[LabelAt] = first[LabelAt];
        second[NextAt] = first[NextAt];
        first[NextAt] = sibling;

        int outer = first[LinksAt + D] = first[LinksAt + 1];
        if (outer >= 0)
        {
            Slot(outer) = Link.To(cell, D);
        }

        outer = second[LinksAt + D] = first[LinksAt];
        if (outer >= 0)
        {
            Slot(outer) = Link.To(sibling, D);
        }

        first[LinksAt] = Link.To(sibling, 0);
        second[LinksAt] = Link.To(cell, 0);

        // Without a branch, which would be a coin toss.
        int firstHalf = Link.To(cell, side - 1), secondHalf = Link.To(sibling, side - 1) ^ (3 * swap);
        int exchange = (firstHalf ^ secondHalf) & -(first[0] == end ? 0 : 1);
        near = firstHalf ^ exchange;
        far = secondHalf ^ exchange;
    }

    private static int StateOf(int type) => (type % 3 << TypeShift)
        | (BisectionType.Turns(type, false) ? FirstTurns : 0) | (BisectionType.Turns(type, true) ? SecondTurns : 0);

    private int TypeOf(int cell) => states.Items[cell] switch
    {
        var state when (state & FirstTurns) != 0 => BisectionType.Opposite,
        var state when (state & SecondTurns) != 0 => BisectionType.Mixed,
        var state => (state >> TypeShift) & 3,
    };

    /// <summary>Finishes the children of a cell that was just split and joined, if its type is none of Maubach's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TurnChildren(int cell)
    {
        int state = states.Items[cell];
        if ((state & SecondTurns) != 0)
        {
            states.Items[cell] = states.Items[Next(cell)] = (ushort)(state & ~(FirstTurns | SecondTurns));
            Turn(Next(cell));
            if ((state & FirstTurns) != 0)
            {
                Turn(cell);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Turn(int cell)
    {
        int* record = Record(cell), links = record + LinksAt;
        (record[0], record[2], links[0], links[2]) = (record[2], record[0], links[2], links[0]);
        for (int side = 0; side <= 2; side += 2)
        {
            if (links[side] >= 0)
            {
                Slot(links[side]) = Link.To(cell, side);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Report(int cell, int sibling)
    {
        Changed.Add(cell);
        Changed.Add(sibling);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Slot(int link)
    {
        Debug.Assert(link >= 0 && Link.Cell(link) < Count && Link.Side(link) <= D);
        return ref records.Items[((nuint)((uint)link >> 2) * (nuint)RecordLength) + ((uint)link & 3) + (nuint)LinksAt];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Join(int a, int b)
    {
        Slot(a) = b;
        Slot(b) = a;
    }
}
