using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>Makes the grids of a file fit to be measured, and notes what limits the answer.</summary>
internal static class SolutionChecks
{
    /// <summary>Text with more digits than this gets no note.</summary>
    private const int FewDigits = 10;

    /// <summary>Squares of coordinates and values, and their products, must stay finite.</summary>
    private const double Largest = 1e60;

    public static void Prepare(string path, List<SolutionGrid> grids, Action<string> note)
    {
        int dimension = grids.Max(grid => grid.Dimension);
        if (dimension < 2)
        {
            throw SourceFile.Error(path, "it has no triangles, quadrilaterals, tetrahedra or hexahedra.");
        }

        foreach (SolutionGrid grid in grids)
        {
            grid.KeepDimension(dimension);
            if (grid.Components != grids[0].Components || grid.Components == 0)
            {
                throw grid.Error("the field has no components, or not as many in all pieces.");
            }

            RequireFinite(grid, MemoryMarshal.Cast<Point, double>(grid.Points), 3, "a coordinate of point");
        }

        if (dimension == 2)
        {
            Flatten(grids);
        }

        if (grids.Count > 1 || grids[0].MayRepeatCells)
        {
            DropRepeatedCells(grids, note);
        }

        CellShapes.DropFlatCells(grids, note);
        if (grids.TrueForAll(grid => grid.Blocks.Count == 0))
        {
            throw SourceFile.Error(path, "none of its cells has any volume.");
        }

        foreach (SolutionGrid grid in grids)
        {
            RequireFinite(grid, grid.Values.Items, grid.Components, "the value at point");
            foreach (CellBlock block in grid.Blocks)
            {
                if (NodeSpacing.Uneven(block, grid.Points, grid.PointRounding) is { } kind)
                {
                    block.Kind = kind;
                    note("The nodes of the cells are not equally spaced. The solution is the polynomial through them.");
                }
            }
        }

        NoteRounding(grids, note);
    }

    private static void NoteRounding(List<SolutionGrid> grids, Action<string> note)
    {
        const string Cure = "Write double precision, in binary or with 17 digits.";
        Numbers coarsest = grids.MaxBy(grid => grid.Values.Rounding)!.Values;
        if (coarsest.IsSingle || coarsest.Digits <= FewDigits)
        {
            string form = (coarsest.IsSingle ? "are in single precision" : "are text")
                + (coarsest.Digits < (coarsest.IsSingle ? 8 : FewDigits + 1) ? Invariant($" of {coarsest.Digits} digits") : "");
            note(Invariant($"The values {form}: errors below {coarsest.Rounding:0e0} of the solution are rounding, ")
                + $"and small cells magnify that in H¹. {Cure}");
        }

        double rounding = grids.Max(grid => grid.PointRounding);
        if (rounding >= 5 * Math.Pow(10, -FewDigits))
        {
            string form = rounding == Numbers.SingleRounding ? "are in single precision" : "are text with few digits";
            note(Invariant($"The coordinates {form}, and may be off by {rounding:0e0} of their size. {Cure}"));
        }
    }

    /// <summary>A number that is not finite does no harm at a point that no cell uses.</summary>
    private static void RequireFinite(SolutionGrid grid, ReadOnlySpan<double> numbers, int each, string what)
    {
        for (int block = AreModerate(numbers) ? grid.Blocks.Count : 0; block < grid.Blocks.Count; block++)
        {
            foreach (int node in grid.Blocks[block].Nodes)
            {
                if (!AreModerate(numbers.Slice(node * each, each)))
                {
                    throw grid.Error(
                        Invariant($"{what} {node}, at {grid.Points[node]}, is missing, not finite, or past {Largest:0e0}."));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool AreModerate(ReadOnlySpan<double> numbers)
    {
        foreach (double number in numbers)
        {
            if (!(Math.Abs(number) <= Largest))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Drops the z of a 2D mesh, which must be the same at all its nodes.</summary>
    private static void Flatten(List<SolutionGrid> grids)
    {
        if (grids.TrueForAll(grid => Array.TrueForAll(grid.Points, point => point.Z == 0)))
        {
            return;
        }

        IEnumerable<Point> used =
            grids.SelectMany(grid => grid.Blocks.SelectMany(block => block.Nodes).Select(node => grid.Points[node]));
        Point first = used.FirstOrDefault(), stray = used.DefaultIfEmpty().MaxBy(point => Math.Abs(point.Z - first.Z));
        double extent = used.DefaultIfEmpty().Max(point => (point - first).MaxNorm);
        if (Math.Abs(stray.Z - first.Z) > 1e-9 * extent + 8 * grids[0].PointRounding * Math.Abs(first.Z))
        {
            throw grids[0].Error($"its cells are surfaces through {first} and {stray}. A 2D solution must lie at a constant z.");
        }

        grids.ForEach(grid => grid.Points = Array.ConvertAll(grid.Points, point => point with { Z = 0 }));
    }

    /// <summary>Pieces may overlap without marking their ghosts, and MSH 2.2 lists a cell once for each of its groups.</summary>
    private static void DropRepeatedCells(List<SolutionGrid> grids, Action<string> note)
    {
        HashSet<ulong> seen = new(grids.Sum(grid => grid.Blocks.Sum(block => block.Count)));
        int repeated = grids.Sum(grid => grid.Blocks.Sum(
            block => block.Keep(cell => seen.Add(Fingerprint(cell[..block.Kind.CornerCount], grid.Points)))));
        if (repeated > 0)
        {
            note(Invariant($"Cells that stand in the file more than once are counted once: {repeated} copies are left out."));
        }
    }

    /// <summary>64 bits that depend on the places of the corners, but not on their order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong Fingerprint(ReadOnlySpan<int> corners, Point[] points)
    {
        ulong sum = 0;
        foreach (int corner in corners)
        {
            sum += Mix(Mix(Mix(Mix(0, points[corner].X), points[corner].Y), points[corner].Z), 0);
        }

        return sum;

        static ulong Mix(ulong hash, double number)
        {
            ulong high = Math.BigMul(
                hash ^ BitConverter.DoubleToUInt64Bits(number + 0.0) ^ 0x2545F4914F6CDD1D, 0x9E3779B97F4A7C15, out ulong low);
            return high ^ low;
        }
    }
}
