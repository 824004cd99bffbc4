using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// The part of the <see cref="Integrator{TDim}"/> for tetrahedra in the ring of a cutoff, or of another radial factor. That needs
/// many points along the radius and few across it, so the corners are sorted by their radius for <see cref="RingRules"/>.
/// </summary>
internal sealed class RingPieces<TDim>
    where TDim : struct, IDimension
{
    /// <summary>All else in u must be smooth on pieces that are this many times larger.</summary>
    private const double Room = 3;

    /// <summary>The spheres may bend away from planes by this part of what the ring allows.</summary>
    private const double MostSag = 0.4;

    private readonly RingRules rules = new();
    private readonly PieceFields layout;
    private readonly NearFeatures features;
    private readonly RuleLadders<TDim> ladders;
    private readonly double[] turned, half;

    public RingPieces(Integrand<TDim> integrand, NearFeatures features, Squares[] shells, CancellationToken cancellationToken)
    {
        (layout, this.features, ladders) = (integrand.Fields, features, new(integrand, shells, Halve, cancellationToken));
        (turned, half) = (new double[layout.Length], new double[layout.Length]);
    }

    /// <summary>About how many pieces wait.</summary>
    public int Count => ladders.Count;

    /// <summary>Takes a piece that the features allow, if rings around one centre are all that is hard in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAdd(in Piece piece, ReadOnlySpan<double> fields, int halvings = 0)
    {
        Span<double> radii = [0, 0, 0, 0];
        if (piece.Map is not null || piece.Formula.HasInnerBreak || !FindRadii(piece, radii))
        {
            return false;
        }

        Span<int> order = [0, 1, 2, 3];
        for (int i = 1; i < 4; i++)
        {
            for (int j = i; j > 0 && radii[j] < radii[j - 1]; j--)
            {
                (radii[j], radii[j - 1], order[j], order[j - 1]) = (radii[j - 1], radii[j], order[j - 1], order[j]);
            }
        }

        ladders.Add(rules, layout.Reordered(piece, order, fields, turned), turned, halvings);
        return true;
    }

    /// <summary>Gives the integrals of all waiting pieces to the integrand.</summary>
    public void Run() => ladders.Run();

    /// <summary>The distances of the corners from the centre; false if the piece is not one for these rules.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FindRadii(in Piece piece, Span<double> radii)
    {
        Point barycentre = piece.Corners.Barycentre(3), middle = piece.Shift + barycentre;
        double radius = piece.Corners.RadiusAround(barycentre, 3);
        Feature? ring = null;
        foreach (Feature feature in features.In(piece.Home + middle, Room * radius))
        {
            Point origin = piece.Home - feature.Center;
            if (feature is RingFeature own && (ring is null || ring.Center == feature.Center))
            {
                (double low, double high) = (double.PositiveInfinity, 0);
                for (int corner = 0; corner < 4; corner++)
                {
                    radii[corner] = ring is null ? (origin + piece.Shift + piece.Corners[corner]).Length : radii[corner];
                    (low, high) = (double.MinNative(low, radii[corner]), double.MaxNative(high, radii[corner]));
                }

                double allowed = own.Finest(RingFeature.Region(new(low, high), 2 * radius, 0, out double sag), 0);
                if (sag > MostSag * allowed)
                {
                    return false;
                }

                ring = allowed < double.PositiveInfinity ? own : ring;
            }
            else if (!feature.Allows(origin + middle, radius, Room * 2 * radius))
            {
                return false;
            }
        }

        foreach (Branch branch in ring is null ? [] : piece.Formula.Branches)
        {
            if (branch.Formula.IsSingular && (piece.Home - branch.Center + middle).Length < 2 * radius)
            {
                return false;
            }
        }

        return ring is not null;
    }

    private void Halve(in Piece piece, ReadOnlySpan<double> fields, int halvings)
    {
        (int a, int b) = layout.LongestEdge(piece, fields);
        Add(layout.Half(piece, a, b, fields, half), halvings);
        Add(layout.Half(piece, b, a, fields, half), halvings);
    }

    private void Add(in Piece piece, int halvings)
    {
        if (!TryAdd(piece, half, halvings))
        {
            ladders.Add(null, piece, half, halvings);
        }
    }
}
