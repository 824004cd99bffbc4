using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>Finds the scales of a term along a line: those of g around it, and those of χ away from it and in space.</summary>
internal static class LineScales
{
    /// <param name="formula">The method.</param>
    /// <param name="term">One of its terms.</param>
    /// <param name="domain">A box around the domain, seen from the centre of the term.</param>
    /// <param name="features">Takes the line and the features of χ.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <returns>The size of the term.</returns>
    public static double Find(
        Formula formula, SingularTerm term, Box domain, List<Feature> features, CancellationToken cancellationToken)
    {
        double radius = new Point(domain.X.Magnitude, domain.Y.Magnitude, domain.Z.Magnitude).Length;
        var angles = new ScaleSearch(1, (box, _, step) =>
            term.Angular(new LineJetPoint(term.Frame, PolarBox.Shell(2, 1) with { Theta = box.X }, 1, step)), cancellationToken)
        {
            Floor = 1e-9,
        };
        ScaleTree tree = angles.Over(new Box(PolarBox.FullTurn, Math.PI / 2, default));
        WedgeFeature[] wedges =
            tree.Finest < FunctionScales.WideAngle ? [new(tree, term.Center, formula.Name, term.Frame, formula.Reach)] : [];
        features.Add(new SingularLine(formula.Frame, formula.Name, term.Gamma, formula.Reach, wedges));
        double size = Math.Abs(term.Coefficient) * angles.Size * Math.Pow(radius, term.Gamma);
        if (term.Smooth is not { } chi)
        {
            return size;
        }

        // With rho and the position as independent variables, χ is smooth on the line too.
        var rings = new ScaleSearch(1, (box, _, step) =>
            chi(new Separated(term.Center, box.X, domain, 3, step)), cancellationToken)
        {
            Power = term.Gamma,
            Floor = 1e-9 * radius,
        };
        tree = rings.Over(new Box(new(0, radius), default, default));
        if (tree.Finest < FunctionScales.WideShare * radius)
        {
            features.Add(new TubeFeature(tree, term.Center, formula.Name, formula.Frame.Axis));
        }

        var probe = new Separated(term.Center, radius, domain, 3, 1);
        chi(probe);
        if (!probe.DirectionWasRead)
        {
            return Math.Abs(term.Coefficient) * angles.Size * rings.Size;
        }

        var boxes = new ScaleSearch(3, (box, axis, step) =>
            chi(new Separated(term.Center, Distances(formula, box), box, axis, step)), cancellationToken)
        {
            Floor = 1e-9 * radius,
        };
        tree = boxes.Over(domain);
        if (tree.Finest < FunctionScales.WideShare * tree.Extents.MaxNorm)
        {
            features.Add(new BoxFeature(tree, term.Center, formula.Name));
        }

        return size * boxes.Size;
    }

    private static Interval Distances(Formula formula, Box box)
    {
        double middle = formula.Away(new Point(box.X.Middle, box.Y.Middle, box.Z.Middle)).Length;
        double spread = 0.5 * ((box.X.Width * formula.Away(new(1, 0)).Length) + (box.Y.Width * formula.Away(new(0, 1)).Length)
            + (box.Z.Width * formula.Away(new(0, 0, 1)).Length));
        return new(Math.Max(0, middle - spread), middle + spread);
    }

    /// <summary>What χ may read, with one of x, y, z and (as 3) rho as the only variable.</summary>
    private sealed class Separated(Point center, Interval rho, Box offsets, int variable, double step) : JetPoint
    {
        private protected override Jet Distance() => Argument(3, rho);

        // Waves have no scale; the rules on the line follow them in ln rho.
        private protected override Jet Logarithm() => Jet.Constant(Interval.Symmetric(1000));

        private protected override Jet Coordinate(int axis) => Argument(axis, center[axis] + offsets[axis]);

        private protected override Jet Azimuth() => throw NoAngles();

        private protected override Jet Inclination() => throw NoAngles();

        private protected override Jet GlobalDirection(int axis) => throw NoAngles();

        private protected override Jet LocalDirection(int axis) => throw NoAngles();

        private static InvalidOperationException NoAngles() => new("χ reads no angle.");

        private Jet Argument(int number, Interval value) =>
            number == variable ? Jet.Variable(Monomials.Sketch, 0, value, step) : Jet.Constant(value);
    }
}
