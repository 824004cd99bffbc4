using System.Runtime.CompilerServices;

namespace DslMesh.CompilerServices;

public abstract partial class Formula
{
    /// <summary>No point lies exactly on an oblique line. One counts as on it within this part of its coordinates.</summary>
    private const double LineRounding = 1e-15;

    /// <summary>An offset from the centre, as one from the nearest singular point.</summary>
    internal Point Away(Point offset) => IsLine ? offset - (Point.Dot(offset, axis) * axis) : offset;

    /// <summary>The point at an offset from the centre, as the formula sees it.</summary>
    internal SamplePoint Sample(Point center, Point offset)
    {
        Point away = Away(offset);
        return new SamplePoint(center + (offset - away), away, ToLocal(away));
    }

    /// <summary>Turns the offsets from the centre into those from the line. Along a global axis that is exact.</summary>
    [MethodImpl(Lanes.Compiled)]
    private void DropLengthwise<T>(in Site<T> site)
        where T : unmanaged, ILanes<T>
    {
        Span<T> x = site.Dx, y = site.Dy, z = site.Dz;
        (double rounding, double origin) = (Frame.IsAlongAnAxis(axis) ? 0 : LineRounding, Frame.Center.MaxNorm);
        for (int i = 0; i < x.Length; i++)
        {
            T along = (x[i] * axis.X) + (y[i] * axis.Y) + (z[i] * axis.Z);
            T a = x[i] - (along * axis.X), b = y[i] - (along * axis.Y), c = z[i] - (along * axis.Z);
            T isOnLine = T.Abs(a) + T.Abs(b) + T.Abs(c) <= (T.Abs(along) + origin) * rounding;
            (x[i], y[i], z[i]) = (T.Select(isOnLine, 0, a), T.Select(isOnLine, 0, b), T.Select(isOnLine, 0, c));
        }
    }
}
