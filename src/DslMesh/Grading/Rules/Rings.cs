using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// The paper's rule around one point: ring ℓ = 1 … Count has the radius 2^(−ℓ/d) and allows the size δ·2^(−ℓ·Step).
/// Sizes are held as their binary logarithms, in which a relative tie is an absolute one.
/// </summary>
internal readonly struct Rings
{
    /// <summary>Sides within a relative 1e-12 count as equal.</summary>
    public const double LogTie = 1.4427e-12;

    private readonly double perStep;

    /// <param name="dimension">d.</param>
    /// <param name="degree">p.</param>
    /// <param name="delta">δ.</param>
    /// <param name="gamma">γ.</param>
    /// <param name="deepestFall">log₂ of δ over the smallest size that may be asked for.</param>
    public Rings(int dimension, int degree, double delta, double gamma, double deepestFall)
    {
        if (gamma < degree + 1)
        {
            double s = (2 * gamma + dimension - 2) / (2 * degree + dimension),
                k = Math.Ceiling((-Math.Log2(delta) - LogTie) / s) - 1;
            Step = 2 * (degree + 1 - gamma) / (dimension * (2 * degree + dimension));
            perStep = 1 / Step;
            Count = Math.Max(0, Math.Min(dimension * (k + 1) - 1, Math.Floor(deepestFall * perStep)));
        }
    }

    public double Step { get; }

    /// <summary>A whole number, but it can be huge before the limits are checked.</summary>
    public double Count { get; }

    /// <summary>The outermost ring that a cell is too large for; past <see cref="Count"/> if there is none.</summary>
    /// <param name="fall">log₂ of δ over the cell's size: at least −<see cref="LogTie"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double FirstTooFineFor(double fall) => Math.Floor((fall + LogTie) * perStep) + 1;

    /// <summary>log₂ of δ over the size allowed at a distance.</summary>
    public double FallAt(double distance, int dimension) =>
        Step * Math.Clamp(Math.Floor(-dimension * (Math.Log2(distance) - 2 * LogTie)), 0, Count);
}
