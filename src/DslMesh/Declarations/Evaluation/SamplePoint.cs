using System.ComponentModel;

namespace DslMesh.CompilerServices;

/// <summary>One point as a formula sees it, for finding its breaks. Each coordinate is computed when it is read.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct SamplePoint
{
    private readonly Point center, offset, local;

    internal SamplePoint(Point center, Point offset, Point local) =>
        (this.center, this.offset, this.local) = (center, offset, local);

    /// <summary>The distance from the singular point.</summary>
    public double R => offset.Length;

    /// <summary>The angle around the axis, in [0, 2π].</summary>
    public double Theta => Math.Atan2(local.Y, local.X) + (local.Y < 0 ? 2 * Math.PI : 0);

    /// <summary>The angle from the axis.</summary>
    public double Phi => Math.Atan2(double.Hypot(local.X, local.Y), local.Z);

    /// <summary>The unit direction along x.</summary>
    public double Nx => offset.X / R;

    /// <summary>The unit direction along y.</summary>
    public double Ny => offset.Y / R;

    /// <summary>The unit direction along z.</summary>
    public double Nz => offset.Z / R;

    /// <summary>The unit direction along the meridian.</summary>
    public double LocalX => local.X / R;

    /// <summary>The unit direction across the meridian and the axis.</summary>
    public double LocalY => local.Y / R;

    /// <summary>The unit direction along the axis.</summary>
    public double LocalZ => local.Z / R;

    /// <summary>The first global coordinate.</summary>
    public double X => center.X + offset.X;

    /// <summary>The second global coordinate.</summary>
    public double Y => center.Y + offset.Y;

    /// <summary>The third global coordinate.</summary>
    public double Z => center.Z + offset.Z;
}
