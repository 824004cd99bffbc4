namespace DslMesh.CompilerServices;

// What the guaranteed error needs of a term on one cell. Offsets are from the centre, and derivatives are in units of a step.
public sealed partial class SingularTerm
{
    /// <summary>The same term at the mesh vertex that its centre stands for.</summary>
    internal SingularTerm MovedTo(Point center) => center == Center ? this : new(this, center);

    /// <summary>A distance beyond which the term is 0, or +∞.</summary>
    internal double FindReach()
    {
        bool VanishesBeyond(double r) =>
            Bounds.Smooth(PolarBox.Shell(frame.Dimension, new(r, double.PositiveInfinity)), 0).IsZero;

        double inside = 1e-300, outside = 1e300;
        if (!VanishesBeyond(outside))
        {
            return double.PositiveInfinity;
        }

        while (outside > 1.01 * inside)
        {
            double middle = Math.Sqrt(inside) * Math.Sqrt(outside);
            (inside, outside) = VanishesBeyond(middle) ? (inside, middle) : (middle, outside);
        }

        return outside;
    }

    /// <summary>The jet of the term on a box.</summary>
    internal Jet On(Box offsets, double step, int order)
    {
        var point = new BoxJetPoint(frame, offsets, step, order);
        Jet product = Jet.Pow(point.ScaledSquare, Gamma / 2) * angular(point) * (smooth?.Invoke(point) ?? 1);
        if (LogPower > 0)
        {
            product *= Jet.Pow((0.5 * Jet.Log(point.ScaledSquare)) + Jet.Constant(Interval.Log(point.Scale)), LogPower);
        }

        return product.Times(coefficient * Interval.Pow(point.Scale, (Interval)Gamma));
    }

    /// <summary>A constant C and an exponent β &gt; 0 with |∇u| ≤ C·(r/radius)^(β − 1)/radius for r ≤ radius.</summary>
    internal (double Constant, double Exponent) SlopeWithin(double radius)
    {
        // The exponent that is given up to absorb the logarithms puts their peak near the radius.
        double exponent = Gamma - Math.Min(Gamma / 2, LogPower / Math.Max(1, -Math.Log(radius)));
        var r = new Interval(0, radius);
        Jet chi = Bounds.Smooth(Bounds.SmoothIsRadial ? PolarBox.Ray(r) : PolarBox.Shell(frame.Dimension, r), 1);
        Interval constant = Bounds.ClosedForm(1, (Interval)Gamma - exponent, r, chi) * Interval.Pow(radius, (Interval)exponent);
        return ((Math.Abs(coefficient) * constant).Upper, exponent);
    }
}
