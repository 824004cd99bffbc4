using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Compares a solution with u at its vertices, for signs that the error does not mean what it seems to.</summary>
internal static class SolutionProbes
{
    private const int SampledCells = 2000, MostCuts = 8;

    /// <summary>An estimate of the L² norm of the linear function that has the errors at the vertices.</summary>
    public static double NodalError(ImportedSolution solution, int component, LocalFormula u)
    {
        (int step, double sum) = (1 + solution.CellCount / SampledCells, 0);
        foreach (SolutionGrid grid in solution.Grids)
        {
            foreach (CellBlock block in grid.Blocks)
            {
                for (int cell = 0; cell < block.Count; cell += step)
                {
                    double weight =
                        step * CellShapes.Volume(block.Kind, block[cell], grid.Points, out _) / block.Kind.CornerCount;
                    for (int corner = 0; corner < block.Kind.CornerCount; corner++)
                    {
                        (double exact, double found) = AtCorner(grid, block, cell, corner, component, u);
                        sum += weight * (exact - found) * (exact - found);
                    }
                }
            }
        }

        return Math.Sqrt(sum);
    }

    /// <summary>A vertex on a cut of theta at which u jumps from cell to cell and the solution does not.</summary>
    public static Point? LoneJump(ImportedSolution solution, int component, Kinks kinks)
    {
        foreach (BranchFinder finder in kinks.WithCuts.Take(MostCuts))
        {
            Dictionary<Point, (double Exact, double Found)> seen = [];
            foreach (SolutionGrid grid in solution.Grids)
            {
                bool[] isOnCut = OnCut(grid, finder);
                foreach (CellBlock block in grid.Blocks)
                {
                    foreach ((int cell, int corner) in Corners(block, isOnCut))
                    {
                        Point place = grid.Points[block[cell][corner]];
                        (double Exact, double Found) own = AtCorner(grid, block, cell, corner, component, kinks.Pointwise);
                        double jump = seen.TryAdd(place, own) ? 0 : Math.Abs(seen[place].Exact - own.Exact);
                        if (jump > 1e-3 * grid.Values.Largest && jump > 100 * Math.Abs(seen[place].Found - own.Found))
                        {
                            return place;
                        }
                    }
                }
            }
        }

        return null;
    }

    /// <summary>u is taken just inside the cell, for its branch.</summary>
    private static (double Exact, double Found) AtCorner(
        SolutionGrid grid, CellBlock block, int cell, int corner, int component, LocalFormula u)
    {
        (int node, Point inward) = (block[cell][corner], default(Point));
        foreach (int other in block[cell][..block.Kind.CornerCount])
        {
            inward += 1e-10 * (grid.Points[other] - grid.Points[node]);
        }

        return (u.At(Quantity.Value, grid.Points[node], inward, out _), grid.Values.Items[node * grid.Components + component]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool[] OnCut(SolutionGrid grid, BranchFinder finder)
    {
        (Point[] points, Point along, Point across) = (grid.Points, finder.Formula.Frame.Meridian, finder.Formula.Frame.Across);
        bool[] isOnCut = new bool[points.Length];
        for (int i = 0; i < points.Length; i++)
        {
            Point offset = points[i] - finder.Center;
            isOnCut[i] = Math.Abs(Point.Dot(offset, across)) < 1e-14 * Point.Dot(offset, along);
        }

        return isOnCut;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<(int Cell, int Corner)> Corners(CellBlock block, bool[] isWanted)
    {
        List<(int, int)> found = [];
        ReadOnlySpan<int> nodes = block.Nodes;
        for (int at = 0, each = block.Kind.Nodes.Length; at < nodes.Length; at++)
        {
            if (isWanted[nodes[at]] && at % each < block.Kind.CornerCount)
            {
                found.Add((at / each, at % each));
            }
        }

        return found;
    }
}
