namespace DslMesh;

/// <summary>An estimate of the error in the energy norm, cell by cell.</summary>
public sealed class ErrorEstimate
{
    private readonly double[] indicators;

    /// <summary>An estimate of your own, for <see cref="AdaptiveOptions.Estimator"/>.</summary>
    /// <param name="indicators">Each cell's part of the error, not squared. They are copied.</param>
    /// <exception cref="ArgumentException">One is negative or not finite.</exception>
    public ErrorEstimate(ReadOnlySpan<double> indicators)
    {
        this.indicators = LargeArray.CopyOf(indicators);
        double sum = 0;
        for (int cell = 0; cell < indicators.Length; cell++)
        {
            sum += indicators[cell] is >= 0 and < 1e150
                ? indicators[cell] * indicators[cell]
                : throw new ArgumentException(
                    Invariant($"The indicator of cell {cell} is {indicators[cell]}, not from 0 to 1e150."), nameof(indicators));
        }

        Total = Math.Sqrt(sum);
    }

    /// <summary>The root of the sum of the squared indicators.</summary>
    public double Total { get; }

    /// <summary>What limits the solution, such as a singularity that its deepest cells cannot resolve.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>Each cell's part of the error.</summary>
    public ReadOnlySpan<double> Indicators => indicators;

    /// <summary>The share of the energy that lies nearer to the strong singular points than their cells resolve.</summary>
    internal double UnresolvedShare { get; init; }
}
