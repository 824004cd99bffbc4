using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Says which cells are too large.</summary>
internal interface IRefinementRule<TDim>
    where TDim : struct, IDimension
{
    /// <summary>True if the children of a cell that keeps the rule keep it too, so that they need no second look.</summary>
    static abstract bool IsInherited { get; }

    bool IsBrokenBy(Bisector<TDim> mesh, int cell);
}

/// <summary>Finds the smallest conforming refinement that keeps a rule, in one depth-first pass.</summary>
internal struct RefinementWalk<TDim, TRule>(Bisector<TDim> mesh, TRule rule)
    where TDim : struct, IDimension
    where TRule : struct, IRefinementRule<TDim>
{
    private const int CellsBetweenReports = 1 << 16;

    private TRule rule = rule;
    private int next;

    /// <summary>Walks on until the mesh has at least so many cells; true if it then keeps the rule everywhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Advance(int cells)
    {
        Bisector<TDim> bisector = mesh;
        List<int> changed = bisector.Changed;
        while (bisector.Count < cells)
        {
            if (!TRule.IsInherited && changed.Count > 0)
            {
                // The closure has cut a cell that the walk had passed.
                int child = changed[^1];
                changed.RemoveAt(changed.Count - 1);
                if (rule.IsBrokenBy(bisector, child))
                {
                    bisector.Bisect(child);
                }
            }
            else if (next < 0)
            {
                return true;
            }
            else if (rule.IsBrokenBy(bisector, next))
            {
                bisector.Bisect(next);
            }
            else
            {
                if (!TRule.IsInherited)
                {
                    bisector.Watch(next);
                }

                next = bisector.Next(next);
            }
        }

        return false;
    }

    public Mesh Finish(double expectedCells, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        do
        {
            cancellationToken.ThrowIfCancellationRequested();
            progress?.Report(Math.Min(mesh.Count / expectedCells, 0.99));
        }
        while (!Advance(mesh.Count + CellsBetweenReports));

        Mesh result = mesh.ToMesh(cancellationToken);
        progress?.Report(1);
        return result;
    }
}
