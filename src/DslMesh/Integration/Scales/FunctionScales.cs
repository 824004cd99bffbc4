using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>All that an integral needs to know of a function on a domain: its features, its exponents and its size.</summary>
internal sealed class FunctionScales
{
    /// <summary>Every rule sees what varies on this part of the domain, or over this angle.</summary>
    public const double WideShare = 0.25, WideAngle = 2;

    // The searches cost more than a small integral, and a study measures one function on many meshes of one domain.
    private static readonly ConditionalWeakTable<CompiledDecomposition, Findings> Latest = [];

    private readonly List<ISingularTerm> terms = [];

    /// <param name="components">The function, or the components of a vector field.</param>
    /// <param name="bounds">A box around the domain.</param>
    /// <param name="snap">Maps a term's centre to the vertex that it stands for.</param>
    public FunctionScales(IReadOnlyList<IDecomposition> components, (Point Low, Point High) bounds, Func<Point, Point> snap)
    {
        List<Feature> features = [];
        foreach (IDecomposition u in components)
        {
            if (!Latest.TryGetValue(u.Compiled, out Findings? found) || found.Low != bounds.Low || found.High != bounds.High)
            {
                Latest.AddOrUpdate(u.Compiled, found = new Findings(u.Compiled, bounds.Low, bounds.High));
            }

            features.AddRange(found.InPlace);
            foreach (Feature feature in found.OfTerms)
            {
                features.Add(feature with { Center = snap(feature.Center) });
            }

            terms.AddRange(u.Terms);
            Size = Math.Max(Size, found.Size);
        }

        Width = (bounds.High - bounds.Low).MaxNorm;
        Lines = features.Exists(feature => feature is SingularLine) ? SingularLine.Join(features, Width) : [];
        Features = [.. features];
        foreach (Feature feature in Features)
        {
            Finest = Math.Min(Finest, feature.IsScaleFree ? 0 : feature.Tree.Finest);
        }
    }

    public Feature[] Features { get; }

    /// <summary>They are among the features too.</summary>
    public SingularLine[] Lines { get; }

    /// <summary>No feature asks anything of a piece with a smaller diameter.</summary>
    public double Finest { get; } = double.PositiveInfinity;

    /// <summary>Whether there is a singular point.</summary>
    public bool IsSingular => terms.Exists(term => term.Axis is null);

    /// <summary>The width of the domain.</summary>
    public double Width { get; }

    /// <summary>The order of magnitude of the function.</summary>
    public double Size { get; }

    public static FunctionScales Of(MeshFormulas formulas)
    {
        (CoarseMesh coarse, double bulge) = (formulas.Mesh.Coarse, 0);
        for (int root = 0; formulas.Mesh.IsCurved && root < coarse.CellCount; root++)
        {
            bulge = Math.Max(bulge, CellMap.Of(coarse, root)?.Reach ?? 0);
        }

        var margin = new Point(bulge, bulge, coarse.Dimension == 2 ? 0 : bulge);
        return new(
            formulas.Sources, (coarse.Bounds.Low - margin, coarse.Bounds.High + margin),
            centre => formulas.Singular.Positions[formulas.Singular.NumberOf(centre)]);
    }

    /// <summary>A power of two that keeps the squares of the function, and of values up to a size, in range.</summary>
    public double Gain(double otherSize)
    {
        double size = Math.Max(Size, otherSize);
        return size is 0 or (> 1e-50 and < 1e50) ? 1 : Math.ScaleB(1, -Math.Clamp(Math.ILogB(size), -1000, 1000));
    }

    /// <summary>The smallest exponent at the singular point that is nearest to a place.</summary>
    public double GammaAt(Point place)
    {
        (double nearest, double gamma) = (double.PositiveInfinity, double.PositiveInfinity);
        foreach (ISingularTerm term in terms)
        {
            nearest = Math.Min(nearest, Distance(term));
        }

        foreach (ISingularTerm term in terms)
        {
            // Centres that differ by their rounding stand for one vertex.
            gamma = Distance(term) <= nearest + (1e-7 * Width) ? Math.Min(gamma, term.Gamma) : gamma;
        }

        return gamma;

        double Distance(ISingularTerm term) =>
            (term.Axis is { } axis ? Point.Cross(term.Center - place, axis) : term.Center - place).MaxNorm;
    }

    private sealed class Findings
    {
        private readonly int dimension;

        public Findings(CompiledDecomposition u, Point low, Point high)
        {
            (Low, High, dimension) = (low, high, u.Dimension);
            foreach (Formula formula in u.Formulas)
            {
                if (formula.RegularJet is { } regular)
                {
                    Size = Math.Max(Size, AddBoxes(InPlace, formula.Name, TermFrame.Global(dimension), regular, 0));
                }

                foreach (SingularTerm term in formula.Terms)
                {
                    double size = formula.IsLine
                        ? LineScales.Find(formula, term, Around(term.Center), InPlace)
                        : Math.Abs(term.Coefficient) * AddWedges(formula.Name, term) * AddRings(formula.Name, term);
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

        private Box Around(Point centre) => new(
            new(Low.X - centre.X, High.X - centre.X), new(Low.Y - centre.Y, High.Y - centre.Y),
            new(Low.Z - centre.Z, High.Z - centre.Z));

        private static double Farthest(Box box) => new Point(box.X.Magnitude, box.Y.Magnitude, box.Z.Magnitude).Length;

        /// <returns>The size of g.</returns>
        private double AddWedges(string name, SingularTerm term)
        {
            var search = new ScaleSearch(dimension - 1, (box, axis, step) =>
                term.Angular(new LineJetPoint(term.Frame, new PolarBox(1, box.X, box.Y), 1 + axis, step)))
            {
                Floor = 1e-9,
            };
            PolarBox all = PolarBox.Shell(dimension, 1);
            ScaleTree tree = search.Over(new Box(all.Theta, all.Phi, default));
            if (tree.Finest < WideAngle)
            {
                OfTerms.Add(new WedgeFeature(tree, term.Center, name, term.Frame, term.FindReach()));
            }

            return search.Size;
        }

        /// <returns>The size of r^γ·χ.</returns>
        private double AddRings(string name, SingularTerm term)
        {
            double radius = Farthest(Around(term.Center));
            if (term.Smooth is not { } chi)
            {
                return Math.Pow(radius, term.Gamma);
            }

            // A χ that is not radial is followed along all rays only as far as it is smooth from the point on.
            var probe = new LineJetPoint(term.Frame, PolarBox.Ray(radius), 0, 1);
            chi(probe);
            bool isRadial = !probe.DirectionWasRead;
            var search = new ScaleSearch(1, (box, _, step) =>
                chi(new LineJetPoint(term.Frame, PolarBox.Shell(dimension, box.X), 0, step)))
            {
                Power = term.Gamma,
                Floor = 1e-270,
                IsExempt = isRadial ? null : box => box.X.Lower > 0,
            };
            ScaleTree tree = search.Over(new Box(new(0, radius), default, default)), inner = tree;
            Afford(tree);
            if (tree.Finest < WideShare * radius)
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
            var search = new ScaleSearch(
                dimension, (box, axis, step) => function(new BoxJetPoint(frame, box, step, Monomials.Sketch, axis)))
            {
                Floor = 1e-24 * width,
                IsExempt = box => Farthest(box) <= smoothWithin,
            };
            ScaleTree tree = search.Over(Around(frame.Center));
            if (tree.Finest < WideShare * width)
            {
                features.Add(new BoxFeature(tree, frame.Center, name));
            }

            return search.Size;
        }
    }
}
