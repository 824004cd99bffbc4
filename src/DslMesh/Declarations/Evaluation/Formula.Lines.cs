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

    /// <summary>Gives a site the offsets of points from the line. Along a global axis that is exact.</summary>
    [MethodImpl(Lanes.Compiled)]
    private void DropLengthwise<T>(ReadOnlySpan<T> xs, ReadOnlySpan<T> ys, ReadOnlySpan<T> zs, Point center, in Site<T> site)
        where T : unmanaged, ILanes<T>
    {
        (double rounding, double origin) = (Frame.IsAlongAnAxis(axis) ? 0 : LineRounding, Frame.Center.MaxNorm);
        for (int i = 0; i < xs.Length; i++)
        {
            T x = xs[i] - center.X, y = ys[i] - center.Y, z = zs[i] - center.Z;
            T along = (x * axis.X) + (y * axis.Y) + (z * axis.Z);
            T a = x - (along * axis.X), b = y - (along * axis.Y), c = z - (along * axis.Z);
            T isOnLine = T.Abs(a) + T.Abs(b) + T.Abs(c) <= (T.Abs(along) + origin) * rounding;
            (site.Dx[i], site.Dy[i], site.Dz[i]) =
                (T.Select(isOnLine, 0, a), T.Select(isOnLine, 0, b), T.Select(isOnLine, 0, c));
        }
    }
}
