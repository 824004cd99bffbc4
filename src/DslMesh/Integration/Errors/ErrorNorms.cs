namespace DslMesh;

/// <summary>The norms of an error e.</summary>
/// <param name="L2">The root of ∫ e².</param>
/// <param name="H1Seminorm">The root of ∫ |∇e|².</param>
public readonly record struct ErrorNorms(double L2, double H1Seminorm)
{
    /// <summary>The root of ∫ e² + |∇e|².</summary>
    public double H1 => double.Hypot(L2, H1Seminorm);

    /// <summary>The norms of a vector's error, from those of its components.</summary>
    internal static ErrorNorms Combine(IEnumerable<ErrorNorms> components)
    {
        ErrorNorms all = default;
        foreach (ErrorNorms one in components)
        {
            all = new(double.Hypot(all.L2, one.L2), double.Hypot(all.H1Seminorm, one.H1Seminorm));
        }

        return all;
    }
}
