using System.Runtime.CompilerServices;

namespace DslMesh;

// An edge is cut in all cells around it at once, so it must be the refinement edge of each. A cell for which it is not
// is bisected first; the cells that wait for it stand on a stack of our own, since such chains can be very long.
internal sealed unsafe partial class Bisector<TDim>
{
    private const int Bisected = -1;
    private const int NoRoom = -2;

    private int[] waiting = new int[64];

    // The cells around an edge in order, each as the link of the side through which the walk entered it.
    private int[] patch = new int[16];

    /// <exception cref="ArgumentException">The mesh would pass a limit.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Bisect(int cell)
    {
        if (!TryBisect(cell))
        {
            throw MeshLimits.TooManyCells(0, Advice);
        }
    }

    /// <summary>Bisects a cell and whatever conformity needs; false if <see cref="CellLimit"/> stopped that part-way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryBisect(int cell)
    {
        int depth = 0;
        while (true)
        {
            int first = D == 2 ? BisectTriangles(cell) : BisectTetrahedra(cell);
            if (D == 3 && first >= 0 && IsWaiting(first, depth))
            {
                first = CutKnot(cell);
            }

            if (first >= 0)
            {
                if (depth + 2 > waiting.Length)
                {
                    Array.Resize(ref waiting, 2 * waiting.Length);
                }

                waiting[depth++] = cell;
                waiting[depth++] = Level(cell);
                cell = first;
                continue;
            }

            if (first == NoRoom)
            {
                return false;
            }

            do
            {
                if (depth == 0)
                {
                    return true;
                }

                depth -= 2;
                cell = waiting[depth];
            }
            while (Level(cell) != waiting[depth + 1]);
        }
    }

    /// <returns>The cell to bisect first, or <see cref="Bisected"/> or <see cref="NoRoom"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BisectTriangles(int cell)
    {
        int facing = Record(cell)[LinksAt + 2];
        if (facing >= 0 && Link.Side(facing) != 2)
        {
            return Link.Cell(facing);
        }

        if (!MakeRoom(facing < 0 ? 1 : 2))
        {
            return NoRoom;
        }

        int end = Record(cell)[0], middle = Midpoint(cell);
        Split(cell, end, middle, 2, out int near, out int far);
        if (facing < 0)
        {
            Slot(near) = Slot(far) = facing;
        }
        else
        {
            Split(Link.Cell(facing), end, middle, 2, out int otherNear, out int otherFar);
            Join(near, otherNear);
            Join(far, otherFar);
        }

        return Bisected;
    }

    /// <returns>The cell to bisect first, or <see cref="Bisected"/> or <see cref="NoRoom"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BisectTetrahedra(int cell)
    {
        int first = GatherPatch(cell, out int count, out bool isOpen);
        if (first >= 0)
        {
            return first;
        }

        if (isOpen && IsPinched(cell))
        {
            return BisectPinchedEdge(cell);
        }

        if (!MakeRoom(count))
        {
            return NoRoom;
        }

        SplitPatch(count, isOpen, Record(cell)[0], Midpoint(cell));
        return Bisected;
    }

    /// <summary>Walks through the faces around a cell's refinement edge.</summary>
    /// <returns>The cell to bisect first, or −1 if <see cref="patch"/> is complete.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int GatherPatch(int cell, out int count, out bool isOpen)
    {
        int end = Record(cell)[0], otherEnd = Record(cell)[1], entry = Link.To(cell, 2);
        (count, isOpen) = (0, false);

        // Sides 2 and 3 hold the edge. On meeting the boundary, the walk starts again from there in the other direction.
        while (true)
        {
            if (count == patch.Length)
            {
                Array.Resize(ref patch, 2 * count);
            }

            patch[count++] = entry;
            int exit = Slot(entry ^ 1);
            if (exit == patch[0] || (exit < 0 && isOpen))
            {
                return -1;
            }

            if (exit < 0)
            {
                (isOpen, count, entry) = (true, 0, entry ^ 1);
                continue;
            }

            int* next = Record(Link.Cell(exit));
            if (next[0] + next[1] != end + otherEnd || (next[0] ^ end) * (long)(next[1] ^ end) != 0)
            {
                return Link.Cell(exit);
            }

            entry = exit;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SplitPatch(int count, bool isOpen, int end, int middle)
    {
        int boundary = Slot(patch[0]), exit = Slot(patch[count - 1] ^ 1);
        Split(Link.Cell(patch[0]), end, middle, Link.Side(patch[0]), out int firstNear, out int firstFar);
        int lastNear = firstNear, lastFar = firstFar;
        for (int i = 1; i < count; i++)
        {
            Split(Link.Cell(patch[i]), end, middle, Link.Side(patch[i]), out int near, out int far);

            // In a child, sides 1 and 2 hold the half edge.
            Join(lastNear ^ 3, near);
            Join(lastFar ^ 3, far);
            (lastNear, lastFar) = (near, far);
        }

        if (isOpen)
        {
            Slot(firstNear) = Slot(firstFar) = boundary;
            Slot(lastNear ^ 3) = Slot(lastFar ^ 3) = exit;
        }
        else
        {
            Join(lastNear ^ 3, firstNear);
            Join(lastFar ^ 3, firstFar);
        }

        for (int i = 0; hasTurns && i < count; i++)
        {
            TurnChildren(Link.Cell(patch[i]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MakeRoom(int cells)
    {
        if (Count + cells > capacity)
        {
            ResizeCells(2L * (Count + cells));
        }

        if (vertexCount == vertexCapacity)
        {
            ResizeVertices(2L * vertexCount);
        }

        return Count + cells <= CellLimit;
    }
}
