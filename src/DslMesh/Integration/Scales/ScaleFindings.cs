using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>What the searches find of one function in a box.</summary>
internal sealed class ScaleFindings
{
    private readonly int dimension;
    private readonly CancellationToken cancellationToken;

    public ScaleFindings(CompiledDecomposition u, Point low, Point high, CancellationToken cancellationToken)
    {
        (Low, High, dimension, this.cancellationToken) = (low, high, u.Dimension, cancellationToken);
        foreach (Formula formula in u.Formulas)
        {
            HasBreaks |= formula.Breaks.Count > 0;
            if (formula.RegularJet is { } regular)
            {
                Size = Math.Max(Size, AddBoxes(InPlace, formula.Name, TermFrame.Global(dimension), regular, 0));
            }

            foreach (SingularTerm term in formula.Terms)
            {
                double size = formula.IsLine
                    ? LineScales.Find(formula, term, Around(term.Center), InPlace, cancellationToken)
                    : AddAroundPoint(formula, term);
                Size = double.IsFinite(size) ? Math.Max(Size, size) : Size;
            }
        }
    }

    public Point Low { get; }

    public Point High { get; }

    /// <summary>Those of regular parts and of lines, which no vertex stands for.</summary>
    public List<Feature> InPlace { get; } = [];

    public List<Feature> OfTerms { get; } = [];

    public double Size { get; }

    public bool HasBreaks { get; }

    public bool MetSingularity { get; private set; }

    private Box Around(Point centre) => new(
        new(Low.X - centre.X, High.X - centre.X), new(Low.Y - centre.Y, High.Y - centre.Y),
        new(Low.Z - centre.Z, High.Z - centre.Z));

    private static double Farthest(Box box) => new Point(box.X.Magnitude, box.Y.Magnitude, box.Z.Magnitude).Length;

    /// <summary>Most terms need no search, and compiling one would add a tenth to a short process.</summary>
    /// <returns>The size of the term.</returns>
    private double AddAroundPoint(Formula formula, SingularTerm term)
    {
        double radius = Point.Max(High - term.Center, term.Center - Low).Length;
        return Math.Abs(term.Coefficient)
            * ((formula.Traits & FormulaTraits.Gentle) != 0 ? 1 : AddWedges(formula.Name, term))
            * (term.Smooth is { } chi ? AddRings(formula.Name, term, chi, radius) : Math.Pow(radius, term.Gamma));
    }

    /// <returns>The size of g.</returns>
    private double AddWedges(string name, SingularTerm term)
    {
        var search = new ScaleSearch(dimension - 1, (box, axis, step) =>
            term.Angular(new LineJetPoint(term.Frame, new PolarBox(1, box.X, box.Y), 1 + axis, step)), cancellationToken)
        {
            Floor = 1e-9,
        };
        PolarBox all = PolarBox.Shell(dimension, 1);
        ScaleTree tree = search.Over(new Box(all.Theta, all.Phi, default));
        MetSingularity |= search.MetSingularity;
        if (tree.Finest < FunctionScales.WideAngle)
        {
            OfTerms.Add(new WedgeFeature(tree, term.Center, name, term.Frame, term.FindReach()));
        }

        return search.Size;
    }

    /// <returns>The size of r^γ·χ.</returns>
    private double AddRings(string name, SingularTerm term, JetFunction chi, double radius)
    {
        // A χ that is not radial is followed along all rays only as far as it is smooth from the point on.
        var probe = new LineJetPoint(term.Frame, PolarBox.Ray(radius), 0, 1);
        chi(probe);
        bool isRadial = !probe.DirectionWasRead;
        var search = new ScaleSearch(1, (box, _, step) =>
            chi(new LineJetPoint(term.Frame, PolarBox.Shell(dimension, box.X), 0, step)), cancellationToken)
        {
            Power = term.Gamma,
            Floor = 1e-270,
            IsExempt = isRadial ? null : box => box.X.Lower > 0,
        };
        ScaleTree tree = search.Over(new Box(new(0, radius), default, default)), inner = tree;
        Afford(tree);
        MetSingularity |= isRadial && search.MetSingularity;
        if (tree.Finest < FunctionScales.WideShare * radius)
        {
            OfTerms.Add(new RingFeature(tree, term.Center, name));
        }

        while (inner.Low is not null)
        {
            inner = inner.Low;
        }

        return isRadial || inner == tree
            ? search.Size
            : Math.Pow(radius, term.Gamma) * AddBoxes(OfTerms, name, term.Frame, chi, inner.Box.X.Upper);
    }

    /// <summary>The flat pieces along a ring number about (radius/width)^((d − 1)/2).</summary>
    private void Afford(ScaleTree rings)
    {
        double radius = rings.Box.X.Lower;
        if (rings is { Low: { } low, High: { } high })
        {
            Afford(low);
            Afford(high);
            (rings.Allowed, rings.Needed) = (Point.Min(low.Allowed, high.Allowed), Math.Min(low.Needed, high.Needed));
        }
        else if (rings.Finest < (dimension == 2 ? 2e-8 : 2e-4) * radius)
        {
            (rings.Needed, rings.Allowed) = (rings.Finest, ScaleTree.Unlimited with { X = 0.05 * radius });
        }
    }

    /// <returns>The size of the function.</returns>
    private double AddBoxes(List<Feature> features, string name, TermFrame frame, JetFunction function, double smoothWithin)
    {
        double width = (High - Low).MaxNorm;
        var search = new ScaleSearch(dimension, (box, axis, step) =>
            function(new BoxJetPoint(frame, box, step, Monomials.Sketch, axis)), cancellationToken)
        {
            Floor = 1e-24 * width,
            IsExempt = box => Farthest(box) <= smoothWithin,
        };
        ScaleTree tree = search.Over(Around(frame.Center));
        MetSingularity |= search.MetSingularity;
        if (tree.Finest < FunctionScales.WideShare * width)
        {
            features.Add(new BoxFeature(tree, frame.Center, name));
        }

        return search.Size;
    }
}
