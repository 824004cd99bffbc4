using System.Runtime.CompilerServices;

namespace DslMesh;

// The part of a round that changes the mesh.
internal sealed partial class Greedy<TDim>
{
    /// <summary>So many cells are taken from the queue at a time.</summary>
    private const int FrontLength = 64;

    /// <summary>A mesh with no more cells stays in the cache.</summary>
    private const int CachedCells = 4096;

    private double SizeOf(int cell) => coarse.Sizes[Bisector.Label(cell)] * factors[Bisector.Level(cell)];

    private bool IsAboveSmallest(int cell)
    {
        (Point centre, double size) = TrueShape.Of(coarse, Bisector, cell, SizeOf(cell));
        return size > GreedySettings.SmallestAt(settings.SmallestCell, centre);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayBisect(int cell)
    {
        if (!Bisector.IsNearDepthLimit(cell) && (settings.SmallestCell is null || IsAboveSmallest(cell)))
        {
            return true;
        }

        StuckError += (stuck ??= [])[cell] = ledger[cell].Error;
        return false;
    }

    /// <summary>Bisects cells from the front of the queue, and tells how many it has taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Bisect(ReadOnlySpan<(int Cell, int Level)> front, double room, List<int>? passOver, ref double cut)
    {
        (Bisector<TDim> mesh, List<int> changed, int taken) = (Bisector, Bisector.Changed, 0);
        if (mesh.Count > CachedCells)
        {
            Prefetch(front);
        }

        for (int seen = changed.Count; taken < front.Length && Continues(cut, room); taken++)
        {
            (int cell, int level) = front[taken];
            Steps++;
            if (mesh.Level(cell) != level || passOver?.Contains(Steps) == true || !MayBisect(cell))
            {
                continue;
            }

            misfits += mesh.TryBisect(cell) ? 0 : 1;
            for (; seen < changed.Count; seen += 2)
            {
                cut += changed[seen] < ledger.Count ? ledger[changed[seen]].Error : 0;
            }
        }

        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Continues(double cut, double room) => cut <= room && Bisector.Changed.Count < RoundSize && misfits < MostMisfits;

    /// <summary>The queue jumps through memory, so the loads of many cells are started together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Prefetch(ReadOnlySpan<(int Cell, int Level)> front)
    {
        Bisector<TDim> mesh = Bisector;
        foreach ((int cell, _) in front)
        {
            mesh.PrefetchCell(cell);
        }

        // Half of the cells have been bisected since they were queued.
        Span<int> current = stackalloc int[FrontLength];
        int count = 0;
        foreach ((int cell, int level) in front)
        {
            current[count] = cell;
            count += mesh.Level(cell) == level ? 1 : 0;
        }

        foreach (int cell in current[..count])
        {
            mesh.PrefetchAround(cell);
            ledger.Prefetch(cell);
        }

        foreach (int cell in current[..count])
        {
            int partner = mesh.Partner(cell);
            mesh.PrefetchCell(partner);
            mesh.PrefetchAround(partner);
            ledger.Prefetch(partner);
        }
    }
}
