using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>The features that can matter where one thread is at work. A function may have thousands.</summary>
internal sealed class NearFeatures(FunctionScales scales)
{
    private const int Few = 4;

    private readonly List<Feature> near = [];
    private Point centre;
    private double reach = -1;

    public bool IsEmpty { get; } = scales.Features.Length == 0;

    /// <summary>No feature asks anything of a piece with a smaller diameter.</summary>
    public double Finest { get; } = scales.Finest;

    /// <summary>Starts afresh, so that no result depends on what the thread did before.</summary>
    public void Forget() => reach = -1;

    /// <summary>At least the features that ask anything of pieces in a ball.</summary>
    public ReadOnlySpan<Feature> In(Point middle, double radius)
    {
        if (scales.Features.Length <= Few)
        {
            return scales.Features;
        }

        double wanted = (4 * radius) + (scales.Width / 64);
        if ((middle - centre).Length + radius > reach || reach > 8 * wanted)
        {
            (centre, reach) = (middle, wanted);
            near.Clear();
            foreach (Feature feature in scales.Features)
            {
                if (!feature.Allows(centre - feature.Center, 1.01 * reach, 2 * reach))
                {
                    near.Add(feature);
                }
            }
        }

        return CollectionsMarshal.AsSpan(near);
    }

    /// <summary>Whether any piece of a diameter is small enough within a ball, whose middle is seen from a home.</summary>
    public bool Allow(Point home, Point middle, double radius, double diameter)
    {
        foreach (Feature feature in diameter < Finest ? [] : In(home + middle, radius))
        {
            if (!feature.Allows(home - feature.Center + middle, radius, diameter))
            {
                return false;
            }
        }

        return true;
    }
}
