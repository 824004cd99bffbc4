using System.ComponentModel;

namespace DslMesh.CompilerServices;

/// <summary>
/// A formula on jets. It must be straight-line code: compute every piece, and choose with <see cref="Jet.Select"/>.
/// Write a square as <c>Jet.Pow(a, 2)</c> or as <c>a * a</c>, and do not expand it, so that √(a² + b²) keeps its finite slope at
/// 0.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate Jet JetFunction(JetPoint p);

/// <summary>The arguments of a formula, as jets on a set of points. Each is computed when it is first read.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class JetPoint
{
    private protected JetPoint()
    {
    }

    /// <summary>The distance from the singular point.</summary>
    public Jet R => field ??= Distance();

    /// <summary>ln r. Its derivatives, in units of r, stay finite down to r = 0.</summary>
    public Jet LogR => field ??= Logarithm();

    /// <summary>The angle around the axis, from the meridian.</summary>
    public Jet Theta => field ??= Directional(Azimuth());

    /// <summary>The angle from the axis.</summary>
    public Jet Phi => field ??= Directional(Inclination());

    /// <summary>The unit direction along the global x axis.</summary>
    public Jet Nx => field ??= Directional(GlobalDirection(0));

    /// <summary>The unit direction along the global y axis.</summary>
    public Jet Ny => field ??= Directional(GlobalDirection(1));

    /// <summary>The unit direction along the global z axis.</summary>
    public Jet Nz => field ??= Directional(GlobalDirection(2));

    /// <summary>The unit direction along the meridian: sin φ·cos θ.</summary>
    public Jet LocalX => field ??= Directional(LocalDirection(0));

    /// <summary>The unit direction along axis × meridian: sin φ·sin θ.</summary>
    public Jet LocalY => field ??= Directional(LocalDirection(1));

    /// <summary>The unit direction along the axis: cos φ.</summary>
    public Jet LocalZ => field ??= Directional(LocalDirection(2));

    /// <summary>The global x.</summary>
    public Jet X => field ??= Directional(Coordinate(0));

    /// <summary>The global y.</summary>
    public Jet Y => field ??= Directional(Coordinate(1));

    /// <summary>The global z.</summary>
    public Jet Z => field ??= Directional(Coordinate(2));

    /// <summary>Whether a formula has read anything but <see cref="R"/>.</summary>
    internal bool DirectionWasRead { get; private set; }

    private protected abstract Jet Distance();

    private protected abstract Jet Logarithm();

    private protected abstract Jet Azimuth();

    private protected abstract Jet Inclination();

    private protected abstract Jet GlobalDirection(int axis);

    private protected abstract Jet LocalDirection(int axis);

    private protected abstract Jet Coordinate(int axis);

    private Jet Directional(Jet argument)
    {
        DirectionWasRead = true;
        return argument;
    }
}
