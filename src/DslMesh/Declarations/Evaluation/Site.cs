using System.ComponentModel;

namespace DslMesh.CompilerServices;

/// <summary>
/// A block of points as one formula sees them, and the sums that it adds to. Only what its traits ask for is filled in.
/// </summary>
/// <typeparam name="T">The lanes.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct Site<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The distances from the singular point.</summary>
    public Span<Radius<T>> R { get; internal set; }

    /// <summary>
    /// The offsets from the singular point along x. Where r is 0, the offsets are the unit vector of theta = 0.
    /// </summary>
    public Span<T> Dx { get; internal set; }

    /// <summary>The offsets along y.</summary>
    public Span<T> Dy { get; internal set; }

    /// <summary>The offsets along z.</summary>
    public Span<T> Dz { get; internal set; }

    /// <summary>The offsets along the frame's meridian.</summary>
    public Span<T> LocalXs { get; internal set; }

    /// <summary>The offsets across the meridian and the axis.</summary>
    public Span<T> LocalYs { get; internal set; }

    /// <summary>The offsets along the frame's axis.</summary>
    public Span<T> LocalZs { get; internal set; }

    /// <summary>The angles around the axis.</summary>
    public Span<T> Theta { get; internal set; }

    /// <summary>The angles from the axis.</summary>
    public Span<T> Phi { get; internal set; }

    /// <summary>The first global coordinate.</summary>
    public Span<T> X { get; internal set; }

    /// <summary>The second global coordinate.</summary>
    public Span<T> Y { get; internal set; }

    /// <summary>The third global coordinate.</summary>
    public Span<T> Z { get; internal set; }

    /// <summary>The sums of values, or of Laplacians.</summary>
    public Span<T> Value { get; internal set; }

    /// <summary>The sums of derivatives along x.</summary>
    public Span<T> Gx { get; internal set; }

    /// <summary>The sums of derivatives along y.</summary>
    public Span<T> Gy { get; internal set; }

    /// <summary>The sums of derivatives along z.</summary>
    public Span<T> Gz { get; internal set; }

    internal double[]? Biases { get; set; }

    /// <summary>What to add to the right side of a comparison: ±∞ if the cell decides it, and 0 if each point does.</summary>
    /// <param name="index">The position of the comparison among the formula's breaks.</param>
    public readonly double Bias(int index) => Biases is null ? 0 : Biases[index];
}
