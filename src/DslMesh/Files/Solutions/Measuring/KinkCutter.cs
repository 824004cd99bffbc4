namespace DslMesh;

/// <summary>
/// Cuts the pieces of one cell along the kinks of u. An edge is cut where it crosses one, which ends soon for a flat kink. A
/// curved one is followed by ever shorter chords, until what lies between is negligible.
/// </summary>
/// <param name="pointwise">u.</param>
/// <param name="kinks">The kinks in the cell.</param>
/// <param name="home">The origin of the pieces' nodes.</param>
internal sealed class KinkCutter(LocalFormula pointwise, Kink[] kinks, Point home)
{
    private const int MostPieces = 20_000, Halvings = 46;

    /// <summary>Samples stay this far inside a piece, so that each has a theta, even at the singular point.</summary>
    private const double Pull = 1e-12;

    /// <summary>The part of the cell that a piece may have on the wrong side of a kink.</summary>
    private const double Negligible = 1e-10;

    private static readonly double[] Samples = [1e-8, 0.5, 1 - 1e-8];

    /// <exception cref="ArgumentException">u jumps in the cell, or it would take too many pieces.</exception>
    public List<MappedSimplex> Cut(List<MappedSimplex> pieces)
    {
        List<MappedSimplex> done = [];
        double whole = pieces.Sum(Volume);
        Stack<(MappedSimplex Piece, double Share)> open = new(pieces.Select(piece => (piece, Volume(piece) / whole)));
        while (open.TryPop(out var next))
        {
            (MappedSimplex piece, double share) = next;
            if (Crossing(piece, share) is not var (a, b, along))
            {
                done.Add(piece);
                continue;
            }

            if (done.Count + open.Count > MostPieces)
            {
                throw new ArgumentException(
                    $"A curved kink of u runs through the cell at {home + piece.Nodes[0]}, where the error cannot be integrated "
                    + "to six digits. Use cells whose faces follow the kink.");
            }

            double[] place = OnEdge(piece, a, b, along, pull: 0);
            open.Push((piece.With(a, place), (1 - along) * share));
            open.Push((piece.With(b, place), along * share));
        }

        return done;
    }

    private static double Volume(MappedSimplex piece) => Math.Abs(piece.Corners.SignedVolume(piece.Element.Dimension));

    private static double[] OnEdge(MappedSimplex piece, int a, int b, double along, double pull = Pull)
    {
        double[] place = new double[piece.CornerCount];
        Array.Fill(place, pull / place.Length);
        place[a] += (1 - pull) * (1 - along);
        place[b] += (1 - pull) * along;
        return place;
    }

    /// <summary>An edge, and where along it to cut.</summary>
    private (int A, int B, double Along)? Crossing(MappedSimplex piece, double share)
    {
        (int A, int B)[] edges =
            [.. from a in Enumerable.Range(0, piece.CornerCount) from b in Enumerable.Range(0, a) select (a, b)];
        foreach (Kink kink in kinks)
        {
            Func<Point, double> sideOf = SideOf(kink, piece);
            double[][] sides = [.. edges.Select(edge => Array.ConvertAll(Samples, along => Side(edge.A, edge.B, along)))];
            double least = sides.Min(edge => edge.Min()), most = sides.Max(edge => edge.Max());
            double zero = Negligible / share * (most - least);
            for (int edge = 0; least < -zero && most > zero && edge < edges.Length; edge++)
            {
                (double[] along, (int a, int b)) = (sides[edge], edges[edge]);
                (int low, int high) = (Array.FindIndex(along, side => side < -zero), Array.FindIndex(along, side => side > zero));
                if (low >= 0 && high >= 0)
                {
                    return (a, b, Root(kink, sideOf, piece, a, b, Samples[low], Samples[high]));
                }
            }

            // The kink bulges over a chord.
            int chord = Array.FindIndex(sides, along => Math.Abs(along[1]) > 2 * Math.Max(Math.Abs(along[0]), Math.Abs(along[2]))
                && Math.Abs(along[1]) > zero && (along[1] < 0 ? most > -least : most < -least));
            if (chord >= 0)
            {
                return (edges[chord].A, edges[chord].B, 0.5);
            }

            double Side(int a, int b, double along) => sideOf(piece.At(OnEdge(piece, a, b, along)));
        }

        return null;
    }

    /// <summary>
    /// The function whose sign tells the sides of a kink. A comparison of theta leaps at the cut, so it does not count in the
    /// negligible part of a piece that is left beyond that.
    /// </summary>
    private Func<Point, double> SideOf(Kink kink, MappedSimplex piece)
    {
        Point centre = piece.At(piece.Centre);
        bool mayLeap = kink.Index != BranchFinder.Cut && kinks.Contains(kink with { Index = BranchFinder.Cut });
        bool isBelow = mayLeap && IsBelow(centre);
        return point => kink.Finder.Side(home, mayLeap && IsBelow(point) != isBelow ? centre : point, kink.Index);

        bool IsBelow(Point point) => kink.Finder.Side(home, point, BranchFinder.Cut) < 0;
    }

    private double Root(Kink kink, Func<Point, double> sideOf, MappedSimplex piece, int a, int b, double below, double above)
    {
        for (int i = 0; i < Halvings; i++)
        {
            double middle = (below + above) / 2;
            (below, above) = sideOf(Place(middle)) < 0 ? (middle, above) : (below, middle);
        }

        // A kink changes u as much beside it as across it.
        double gap = 1e-4 * Math.Min(below, 1 - below);
        double[] u = [.. ((double[])[below - 3 * gap, below - gap, below + gap, below + 3 * gap, Samples[0], Samples[^1]])
            .Select(along => pointwise.At(Quantity.Value, home, Place(along), out _))];
        double step = Math.Abs(u[2] - u[1]), beside = Math.Max(Math.Abs(u[1] - u[0]), Math.Abs(u[3] - u[2]));
        if (step > 100 * beside && step > 1e-4 * u.Max(Math.Abs) && gap > 1e-9)
        {
            throw new ArgumentException(kink.Index == BranchFinder.Cut
                ? $"u jumps inside a cell, at {home + Place(below)}, where theta passes from the end of its range to the start. "
                    + "Lay the cut of theta outside the domain, or along a slit."
                : $"u jumps inside a cell, at {home + Place(below)}, on its break {kink.Finder.Formula.Breaks[kink.Index]}.");
        }

        return (below + above) / 2;

        Point Place(double along) => piece.At(OnEdge(piece, a, b, along));
    }
}
