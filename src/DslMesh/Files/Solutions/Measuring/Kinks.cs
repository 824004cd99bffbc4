using System.Collections.Concurrent;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>A break of a formula, or its cut, at which u is not smooth.</summary>
internal readonly record struct Kink(BranchFinder Finder, int Index);

/// <summary>The kinks of u, for cells of another solver, which need not follow them.</summary>
internal sealed class Kinks
{
    private readonly BranchFinder[] finders;
    private readonly ConcurrentDictionary<string, LocalFormula> known = [];

    public Kinks(IDecomposition u, Func<Point, Point> snap)
    {
        finders = BranchFinder.Of(u, snap);
        Pointwise = new LocalFormula([.. finders.Select(finder => new Branch(finder.Formula, finder.Center))]);
        MayExist = Array.Exists(finders, finder => finder.HasCut || finder.Formula.Breaks.Count > 0);
        MayBeCurved = Array.Exists(finders, finder => finder.Formula.Traits.HasFlag(FormulaTraits.CurvedBreaks));
    }

    public bool MayExist { get; }

    public bool MayBeCurved { get; }

    /// <summary>u where each point decides its own branch and pieces.</summary>
    public LocalFormula Pointwise { get; }

    public IEnumerable<BranchFinder> WithCuts => finders.Where(finder => finder.HasCut);

    /// <summary>The kinks and jumps that run through a simplex, the flat cuts first.</summary>
    public Kink[] Through(Point[] corners, CellBend? bend)
    {
        List<Kink> kinks = [];
        foreach (BranchFinder finder in finders)
        {
            var inner = new InnerCell(corners, new Point[corners.Length], bend);
            char[] verdicts = new char[1 + finder.Formula.Breaks.Count];
            if (!finder.Reaches(inner))
            {
                continue;
            }

            verdicts[0] = finder.HasCut ? finder.SideOfCut(inner) : BranchFinder.Opposite;
            if (verdicts.Length > 1)
            {
                finder.SidesOfBreaks(inner, verdicts[0] == BranchFinder.Crossed, verdicts.AsSpan(1));
            }

            Kink[] own = [.. Enumerable.Range(0, verdicts.Length).Where(i => verdicts[i] == BranchFinder.Crossed)
                .Select(i => new Kink(finder, BranchFinder.Cut + i)).Where(kink => IsSharp(kink, corners, bend))];

            // A comparison of theta also changes at the cut, whether or not u does.
            kinks.AddRange(own.Length > 0 && verdicts[0] == BranchFinder.Crossed ? [new(finder, BranchFinder.Cut), .. own] : own);
        }

        return [.. kinks.Distinct().OrderBy(kink => kink.Index != BranchFinder.Cut)];
    }

    /// <summary>u with the side of some kinks fixed by one point. All else is left to each point.</summary>
    public LocalFormula Around(Point home, Point offset, Kink[] kinks)
    {
        (int Finder, int Index, bool IsNegative)[] sides = [.. kinks.Select(kink =>
            (Array.IndexOf(finders, kink.Finder), kink.Index, kink.Finder.Side(home, offset, kink.Index) < 0))];
        return known.GetOrAdd(string.Concat(sides), _ =>
        {
            Branch[] branches = [.. finders.Select(finder =>
                new Branch(finder.Formula, finder.Center, Biases: new double[finder.Formula.Breaks.Count]))];
            foreach ((int finder, int index, bool isNegative) in sides)
            {
                if (index == BranchFinder.Cut)
                {
                    branches[finder] = branches[finder] with { Theta = (isNegative ? 1.5 : 0.5) * Math.PI };
                }
                else
                {
                    branches[finder].Biases![index] = isNegative ? double.PositiveInfinity : double.NegativeInfinity;
                }
            }

            return new LocalFormula(branches);
        });
    }

    private static bool IsSharp(Kink kink, Point[] corners, CellBend? bend)
    {
        try
        {
            var inner = new InnerCell(corners, new Point[corners.Length], bend);
            new BreakInspector(kink.Finder, kink.Index).Inspect(inner, corners, 0);
            return false;
        }
        catch (ArgumentException)
        {
            return true;
        }
    }
}
