using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// The part of the <see cref="Integrator{TDim}"/> for functions with singular lines. It cuts pieces across a line and not along
/// it, so that long cells stay cheap, until they are clear of the line or have a corner or an edge on it. Those get
/// <see cref="GradedRules"/>.
/// </summary>
internal sealed partial class LinePieces<TDim>
    where TDim : struct, IDimension
{
    /// <summary>The largest <see cref="CrossSection.Opening"/> on which two rules can be trusted to tell their error.</summary>
    private const double MostOpening = 3, MostOpeningOnLine = 1.5;

    /// <summary>If rules disagree on a piece with a smaller opening, the line is not the cause.</summary>
    private const double HarmlessOpening = 0.2;

    /// <summary>Where lines meet, halving parts them only outside an ever smaller core. From here on, the rules decide.</summary>
    private const int CutsBetweenLines = 18;

    /// <summary>For one cell, and for one run.</summary>
    private const int MostCuts = 2_000_000, MostHalvingsOnLine = 8_000;

    private readonly Integrand<TDim> integrand;
    private readonly SingularLine[] lines;
    private readonly RuleLadders<TDim> ladders;
    private readonly double leastGamma;
    private int cuts, halvingsOnLine;

    public LinePieces(Integrand<TDim> integrand, SingularLine[] lines, Squares[] shells, CancellationToken cancellationToken)
    {
        (this.integrand, this.lines, leastGamma) = (integrand, lines, lines.Min(line => line.Gamma));
        ladders = new(integrand, shells, Halve, cancellationToken);
    }

    /// <summary>About how many pieces wait.</summary>
    public int Count => ladders.Count;

    /// <summary>Whether ordinary rules serve a piece, or else the shells around its home are all alike.</summary>
    public bool IsClear(in Piece piece, bool isCore)
    {
        foreach (SingularLine line in lines)
        {
            if (!(isCore && line.Holds(piece.Home))
                && new CrossSection(line, piece) is var section
                && (section.Apexes != 0 || section.Opening > 1 || !section.SeesWedges()))
            {
                return false;
            }
        }

        return true;
    }

    public void Add(in Piece piece, ReadOnlySpan<double> fields)
    {
        (cuts, slicings) = (0, 0);
        Add(piece, fields, halvings: 0);
    }

    /// <summary>Gives the integrals of all waiting pieces to the integrand.</summary>
    public void Run()
    {
        halvingsOnLine = 0;
        ladders.Run();
    }

    private void Add(in Piece piece, ReadOnlySpan<double> fields, int halvings)
    {
        CrossSection section = Nearest(piece, out bool isCrowded);
        double most = (section.Apexes == 0 ? MostOpening : MostOpeningOnLine) * (integrand.IsRough ? 2 : 1);
        if (++cuts > MostCuts || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw integrand.Refusal(piece.Place, $"{section.Line.Name} varies too fast around its line. Refine the mesh there.");
        }

        if (slicings > 0 && IsSliver(piece, section))
        {
            return;
        }

        if (isCrowded && piece.Cuts < (integrand.IsRough ? 3 : CutsBetweenLines))
        {
            AddHalves(piece, fields, integrand.Fields.LongestEdge(piece, fields), halvings);
        }
        else if (section.Opening > MostOpeningToHalve && slicings < MostSlicings && !section.IsBlurred)
        {
            slicings++;
            AddInQuadrants(piece, fields, section.Line, halvings);
            slicings--;
        }
        else if (section.Opening <= MostOpeningToHalve && !section.IsBlurred
            && (section.Opening > most || !(integrand.IsRough || section.SeesWedges())))
        {
            AddHalves(piece, fields, section.WidestEdge, halvings);
        }
        else if (section.Apexes != 0)
        {
            AddOnLine(piece, fields, section, halvings);
        }
        else
        {
            // The lowest rule cannot tell its own error this near.
            ladders.Add(null, piece with { Cuts = Math.Max(piece.Cuts, section.Opening > 1 ? 1 : 0) }, fields, halvings);
        }
    }

    /// <summary>The piece as the line sees it that matters most, and whether another one matters too.</summary>
    private CrossSection Nearest(in Piece piece, out bool isCrowded)
    {
        (var nearest, int touched, int near) = (new CrossSection(lines[0], piece), 0, 0);
        isCrowded = false;
        for (int i = 0; i < lines.Length; i++)
        {
            CrossSection section = i == 0 ? nearest : new CrossSection(lines[i], piece);
            isCrowded |= section.Apexes != 0 && touched != 0 && section.Apexes != touched;
            touched |= section.Apexes;
            near += section.Apexes == 0 && section.Opening > MostOpening ? 1 : 0;
            nearest =
                (section.ApexCount, section.Opening).CompareTo((nearest.ApexCount, nearest.Opening)) > 0 ? section : nearest;
        }

        isCrowded |= near + (touched == 0 ? 0 : 1) > 1;
        return nearest;
    }

    private void Halve(in Piece piece, ReadOnlySpan<double> fields, int halvings)
    {
        CrossSection section = Nearest(piece, out bool isCrowded);
        if (section.Apexes != 0 && ++halvingsOnLine > MostHalvingsOnLine)
        {
            throw integrand.Refusal(
                piece.Place,
                Invariant($"Either the exponent {section.Line.Gamma} of {section.Line.Name} is too small: much lies nearer to ")
                + "its line than doubles reach, above all if that is parallel to no axis. Or u varies far too fast for the "
                + "mesh there, so refine it.");
        }

        cuts = 0;
        bool isAcross = !isCrowded && section.Opening > HarmlessOpening;
        AddHalves(piece, fields, isAcross ? section.WidestEdge : integrand.Fields.LongestEdge(piece, fields), halvings);
    }

    private void AddHalves(in Piece piece, ReadOnlySpan<double> fields, (int A, int B) edge, int halvings)
    {
        double[] half = integrand.Fields.Borrow();
        Add(integrand.Fields.Half(piece, edge.A, edge.B, fields, half), half, halvings);
        Add(integrand.Fields.Half(piece, edge.B, edge.A, fields, half), half, halvings);
        integrand.Fields.Return(half);
    }

    private void AddOnLine(in Piece piece, ReadOnlySpan<double> fields, in CrossSection section, int halvings)
    {
        // From a home on the line, and with the first corners exactly on it, the nearest points keep their digits.
        (SingularLine line, double[] partFields) = (section.Line, integrand.Fields.Borrow());
        Piece part = integrand.Fields.WithFirst(piece, section.Apexes, fields, partFields);
        Point home = line.Holds(piece.Home) ? piece.Home : line.Center, origin = piece.Home - home + piece.Shift;
        for (int corner = 0; corner < 4; corner++)
        {
            part.Corners[corner] += origin;
            part.Corners[corner] -= corner < section.ApexCount ? line.Across(part.Corners[corner]) : default;
        }

        (part.Home, part.Shift, part.Cuts) = (home, default, Math.Max(1, part.Cuts));

        // Rounding can leave a sliver with no volume.
        if (Math.Abs(part.Corners.Normalised(3).SignedVolume(3)) > 1e-100)
        {
            bool isExact = line.IsExact && piece.Map is null && !integrand.Fields.IsBulged;
            var rules = GradedRules.For(
                3, section.ApexCount, section.ApexCount == 2 ? line.Gamma : leastGamma,
                (isExact ? 1e-120 : GradedRules.Clearance * section.Blur) / section.Distance);
            ladders.Add(rules, part, partFields, halvings);
        }

        integrand.Fields.Return(partFields);
    }
}
