using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Judges the cells of a solution by their corners.</summary>
internal static class CellShapes
{
    /// <summary>Drops the cells without volume, which rounding makes of those deep in a graded mesh.</summary>
    /// <exception cref="InvalidDataException">A cell is folded.</exception>
    public static void DropFlatCells(List<SolutionGrid> grids, Action<string> note)
    {
        (int flat, Point? first) = (0, null);
        foreach (SolutionGrid grid in grids)
        {
            foreach (CellBlock block in grid.Blocks.Where(block => !Measure(grid, block)))
            {
                flat += block.Keep(cell =>
                {
                    Point place = grid.Points[cell[0]];
                    double volume = Volume(block.Kind, cell, grid.Points, out double extent);
                    first ??= volume > 0 ? null : place;
                    return !double.IsNaN(volume) || extent < 64 * grid.PointRounding * place.MaxNorm
                        ? volume > 0
                        : throw grid.Error(
                        $"the cell at {place} is folded or partly flat. Are its nodes in the order that the format prescribes?");
                });
                Measure(grid, block);
            }

            grid.Blocks.RemoveAll(block => block.Count == 0);
        }

        if (flat > 0)
        {
            note(Invariant($"Cells without volume are left out: {flat}, the first at {first}. ")
                + "If rounding has collapsed them, the error in them is missing from the result.");
        }
    }

    /// <summary>Sets the volume of a block, and tells whether all its cells have some.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Measure(SolutionGrid grid, CellBlock block)
    {
        (double sum, bool areSolid, CellKind kind, Point[] points) = (0, true, block.Kind, grid.Points);
        for (int cell = 0, count = block.Count; cell < count; cell++)
        {
            double volume = Volume(kind, block[cell], points, out _);
            (sum, areSolid) = (sum + volume, areSolid && volume > 0);
        }

        block.Volume = sum;
        return areSolid;
    }

    /// <summary>The volume between the corners; 0 if the cell is flat, and NaN if its simplices differ in orientation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Volume(CellKind kind, ReadOnlySpan<int> cell, Point[] points, out double extent)
    {
        (double sum, int signs, extent) = (0, 0, 0);
        foreach (CellSimplex part in kind.Simplices)
        {
            Simplex corners = default;
            for (int i = 0; i < part.Corners.Length; i++)
            {
                corners[i] = points[cell[part.Corners[i]]];
            }

            double size = corners.Extent(kind.Dimension), volume = part.Orientation * corners.SignedVolume(kind.Dimension);
            double least = 1e-15 * size * size * (kind.Dimension == 2 ? 1 : size);
            signs |= volume > least ? 1 : volume < -least ? 2 : 4;
            (sum, extent) = (sum + Math.Abs(volume), double.MaxNative(extent, size));
        }

        return signs == 4 ? 0 : signs <= 2 ? sum : double.NaN;
    }
}
