using System.Buffers;
using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Restricts a decomposition to the cells of a coarse mesh.</summary>
internal sealed class LocalFormulas
{
    // A key has one character for HasInnerBreak. Then, for each formula that reaches the cell: its position in two characters,
    // the verdict on its cut, and one on each of its breaks.
    private const int Head = 3;
    private const int MostCutsInTable = 8;

    private readonly BranchFinder[] finders, cuts;

    // Where only a few cuts tell cells apart: the formula for each combination of their sides. Otherwise null.
    private readonly LocalFormula?[]? bySides;
    private readonly int longestKey;
    private readonly ConcurrentDictionary<string, LocalFormula>.AlternateLookup<ReadOnlySpan<char>> known =
        new ConcurrentDictionary<string, LocalFormula>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    /// <param name="u">The decomposition.</param>
    /// <param name="snap">Maps a term's centre to the coarse vertex that it stands for, and throws if there is none.</param>
    public LocalFormulas(IDecomposition u, Func<Point, Point> snap)
    {
        finders = BranchFinder.Of(u, snap);
        longestKey = 1;
        foreach (BranchFinder finder in finders)
        {
            longestKey += Head + finder.Formula.Breaks.Count;
        }

        cuts = Array.FindAll(finders, finder => finder.HasCut);
        bool onlyCuts =
            Array.TrueForAll(finders, finder => finder.Formula is { Breaks.Count: 0, Reach: double.PositiveInfinity });
        bySides = onlyCuts && cuts.Length <= MostCutsInTable ? new LocalFormula?[1 << cuts.Length] : null;
    }

    /// <summary>u on one coarse cell. Cells with the same branch and pieces share one instance. Thread-safe.</summary>
    /// <param name="simplex">The absolute corners of the cell.</param>
    /// <param name="cell">The index of the cell, for messages.</param>
    /// <param name="bend">How the cell is curved, or null.</param>
    /// <exception cref="ArgumentException">A jump or a kink of a formula runs through the cell.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LocalFormula On(ReadOnlySpan<Point> simplex, int cell, CellBend? bend = null)
    {
        int sides = bySides is null || bend is not null ? -1 : 0;
        for (int i = 0; i < cuts.Length && sides >= 0; i++)
        {
            char side = cuts[i].SideOfCorners(simplex);
            sides = side == BranchFinder.Crossed ? -1 : (2 * sides) + (side == BranchFinder.Positive ? 1 : 0);
        }

        return sides < 0 ? Find(simplex, cell, bend) : bySides![sides] ??= Find(simplex, cell, null);
    }

    /// <summary>
    /// For each point, the cuts that it lies below, and in the high byte those that it lies above. Null if cuts alone do not
    /// tell cells apart.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ushort[]? SidesOf(Point[] points)
    {
        ushort[]? sides = bySides is null ? null : new ushort[points.Length];
        for (int cut = 0; cut < cuts.Length && sides is not null; cut++)
        {
            (Point center, Point across, int bit) = (cuts[cut].Center, cuts[cut].Formula.Frame.Across, cuts.Length - 1 - cut);
            for (int i = 0; i < points.Length; i++)
            {
                double side = Point.Dot(points[i] - center, across);
                sides[i] |= (ushort)(((side < 0 ? 1 : 0) | (side > 0 ? 1 << MostCutsInTable : 0)) << bit);
            }
        }

        return sides;
    }

    /// <summary>u on a straight cell from the union of <see cref="SidesOf"/> its corners, if one like it has been seen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LocalFormula? Known(int sides) =>
        (sides & (sides >> MostCutsInTable)) == 0 ? bySides![~sides & (bySides.Length - 1)] : null;

    /// <returns>Whether different pieces meet inside the cell.</returns>
    private static bool Decide(
        BranchFinder finder, in InnerCell inner, Span<char> verdicts, ReadOnlySpan<Point> simplex, int cell)
    {
        verdicts[0] = finder.HasCut ? finder.SideOfCut(inner) : BranchFinder.Opposite;
        if (verdicts.Length > 1)
        {
            finder.SidesOfBreaks(inner, acrossCut: verdicts[0] == BranchFinder.Crossed, verdicts[1..]);
        }

        bool hasInnerBreak = false;
        for (int i = 0; i < verdicts.Length; i++)
        {
            hasInnerBreak |= verdicts[i] == BranchFinder.Crossed
                && new BreakInspector(finder, BranchFinder.Cut + i).Inspect(inner, simplex, cell);
        }

        return hasInnerBreak;
    }

    private LocalFormula Find(ReadOnlySpan<Point> simplex, int cell, CellBend? bend)
    {
        Simplex room = default;
        var inner = new InnerCell(simplex, room, bend);
        char[] key = ArrayPool<char>.Shared.Rent(longestKey);
        (int length, bool hasInnerBreak) = (1, false);
        for (int i = 0; i < finders.Length; i++)
        {
            if (finders[i].Reaches(inner))
            {
                Span<char> part = key.AsSpan(length, Head + finders[i].Formula.Breaks.Count);
                (part[0], part[1]) = ((char)(i >> 16), (char)i);
                hasInnerBreak |= Decide(finders[i], inner, part[(Head - 1)..], simplex, cell);
                length += part.Length;
            }
        }

        key[0] = hasInnerBreak ? BranchFinder.Crossed : BranchFinder.Positive;
        ReadOnlySpan<char> whole = key.AsSpan(0, length);
        LocalFormula formula =
            known.TryGetValue(whole, out LocalFormula? found) ? found : known.Dictionary.GetOrAdd(new string(whole), Make);
        ArrayPool<char>.Shared.Return(key);
        return formula;
    }

    private LocalFormula Make(string key)
    {
        List<Branch> branches = [];
        for (int at = 1; at < key.Length; at += Head + branches[^1].Formula.Breaks.Count)
        {
            BranchFinder finder = finders[(key[at] << 16) | key[at + 1]];
            double theta = Choose(key[at + 2], negative: 1.5 * Math.PI, positive: 0.5 * Math.PI, undecided: double.NaN);
            double[] biases = new double[finder.Formula.Breaks.Count];
            for (int i = 0; i < biases.Length; i++)
            {
                biases[i] = Choose(key[at + Head + i], double.PositiveInfinity, double.NegativeInfinity, undecided: 0);
            }

            branches.Add(new Branch(finder.Formula, finder.Center, theta, biases));
        }

        return new LocalFormula([.. branches]) { HasInnerBreak = key[0] == BranchFinder.Crossed };

        static double Choose(char verdict, double negative, double positive, double undecided) =>
            verdict == BranchFinder.Negative ? negative : verdict == BranchFinder.Positive ? positive : undecided;
    }
}
