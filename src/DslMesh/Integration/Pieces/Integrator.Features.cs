using System.Runtime.CompilerServices;

namespace DslMesh;

// Cuts pieces down to the features of u, so that none can lie between the points of a rule.
internal sealed partial class Integrator<TDim>
{
    /// <summary>For one cell. Past its limit, a rough integral takes the pieces as they are.</summary>
    private const int MostCuts = 4_000_000, MostRoughCuts = 100_000;

    private int cutsLeft;

    /// <summary>Whether the features of u ask nothing of a piece.</summary>
    /// <param name="piece">The piece.</param>
    /// <param name="fields">Its fields.</param>
    /// <param name="isCore">Whether its home is a corner of it, around which it will be peeled.</param>
    public bool IsResolved(in Piece piece, ReadOnlySpan<double> fields, bool isCore = false) =>
        (isCore || !MayBeClipped(piece.Formula) || !BreakPieces<TDim>.IsNear(piece))
        && (Features.IsEmpty
            || (Judge(piece, fields, isCore, out _, out _, out _) == Demand.Nothing && lines?.IsClear(piece, isCore) != false));

    private void Resolve(in Piece piece, ReadOnlySpan<double> fields)
    {
        if (IsTooLarge(piece, out double extent))
        {
            ResolveHalves(piece, fields);
        }
        else if (Features.IsEmpty || (piece.Map is null && IsFine(piece, extent)) || !IsCutForFeature(piece, fields))
        {
            if (lines is not null)
            {
                lines.Add(piece, fields);
            }
            else if (integrand.IsRough)
            {
                bool isClipped = integrand.IsSurvey && MayBeClipped(piece.Formula) && BreakPieces<TDim>.IsNear(piece);
                ladder.Add(isClipped ? piece with { Cuts = piece.Cuts + 1 } : piece, fields);
            }
            else if (!(breaks?.TryAdd(piece, fields) ?? rings?.TryAdd(piece, fields) ?? false))
            {
                ladder.Add(piece, fields);
            }

            if (ladder.Count + (lines?.Count ?? breaks?.Count ?? rings?.Count ?? 0) >= RuleLadder<TDim>.Round)
            {
                Flush();
            }
        }
    }

    /// <summary>Whether a piece without a map is too small for any feature to matter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsFine(in Piece piece, double extent)
    {
        (double unit, double square) = (1 / Features.Finest, 0);
        if (4 * extent * unit < 1)
        {
            return true;
        }

        for (int a = 1; a <= TDim.Value; a++)
        {
            for (int b = 0; b < a; b++)
            {
                Point edge = unit * (piece.Corners[a] - piece.Corners[b]);
                square = Math.Max(square, Point.Dot(edge, edge));
            }
        }

        return square < 0.75 && !layout.IsBulged;
    }

    /// <summary>For the domain, or for its distance from a singular point. Every cell of a second pass comes here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsTooLarge(in Piece piece, out double extent)
    {
        extent = piece.Corners.Extent(TDim.Value);
        return Math.Abs(piece.Corners.SignedVolume(TDim.Value)) > integrand.LargestVolume
            || (isSingular && (piece.Shift + piece.Corners[0]).MaxNorm < 1.1 * extent && GrazesHome(piece, extent));
    }

    /// <summary>Whether a piece passes so near a singular point, for its size, that no rule would notice.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool GrazesHome(in Piece piece, double extent)
    {
        Simplex corners = piece.Corners;
        for (int corner = 0; corner <= TDim.Value; corner++)
        {
            corners[corner] += piece.Shift;
        }

        // The width of the gap is known only to the rounding of the corners.
        return piece.Cuts < 40 * TDim.Value && piece.SlicedFor is null && IsWithin(corners, extent / 31);
    }

    /// <summary>The nearest corner along the way to the barycentre settles most cases.</summary>
    private static bool IsWithin(in Simplex corners, double distance)
    {
        Point way = corners.Barycentre(TDim.Value).Unit;
        for (int corner = 0; corner <= TDim.Value; corner++)
        {
            if (!(Point.Dot(way, corners[corner]) > distance))
            {
                return corners.DistanceToOrigin(TDim.Value) < distance;
            }
        }

        return false;
    }

    private bool IsCutForFeature(in Piece piece, ReadOnlySpan<double> fields)
    {
        Demand demand = Judge(piece, fields, isCore: false, out Feature? feature, out PieceOutline outline, out int axis);
        if (feature is null)
        {
            return false;
        }

        if (demand == Demand.TooMuch || --cutsLeft < 0 || outline.Diameter < 1e-14 * piece.Corners[0].MaxNorm + SmallestRadius)
        {
            return integrand.IsRough ? false : throw integrand.Refusal(
                piece.Place,
                $"{feature.Name} varies there on a scale that is too fine for so large a region. Refine the mesh toward that "
                + "feature, or widen it.");
        }

        if (demand == Demand.Slices && piece.SlicedFor is null && feature is LayeredFeature layered)
        {
            Slice(piece, fields, layered, outline, axis);
        }
        else
        {
            bool isAcross = demand == Demand.Halves && outline.Bulge == 0;
            ResolveHalves(piece, fields, isAcross ? (feature as TubeFeature)?.WidestEdge(outline) : null);
        }

        return true;
    }

    private void ResolveHalves(in Piece piece, ReadOnlySpan<double> fields, (int, int)? edge = null)
    {
        (int a, int b) = edge ?? layout.LongestEdge(piece, fields);
        double[] half = layout.Borrow();
        Resolve(layout.Half(piece, a, b, fields, half), half);
        Resolve(layout.Half(piece, b, a, fields, half), half);
        layout.Return(half);
    }

    /// <summary>The first feature that asks something of a piece, or null, and the piece as that feature sees it.</summary>
    private Demand Judge(
        in Piece piece, ReadOnlySpan<double> fields, bool isCore, out Feature? asking, out PieceOutline outline, out int axis)
    {
        Simplex corners = default;
        (double bulge, double diameter) = (layout.Bulge(fields), 0);
        for (int a = 0; a <= TDim.Value; a++)
        {
            corners[a] = piece.Map?.Position(piece.Home, piece.Shift + piece.Corners[a]) ?? piece.Shift + piece.Corners[a];
            for (int b = 0; b < a; b++)
            {
                diameter = Math.Max(diameter, (corners[a] - corners[b]).Length);
            }
        }

        bulge += piece.Map is null ? 0 : 0.5 * diameter * piece.Map.Bend(diameter);
        foreach (Feature feature in Features.In(piece.Home + corners[0], diameter + bulge))
        {
            if (ReferenceEquals(feature, piece.SlicedFor) || (isCore && feature.IsScaleFree && feature.Center == piece.Home))
            {
                continue;
            }

            Simplex seen = corners;
            for (int a = 0; a <= TDim.Value; a++)
            {
                seen[a] += piece.Home - feature.Center;
            }

            (asking, outline) = (feature, new PieceOutline(seen, TDim.Value, diameter, bulge));
            if (feature.Judge(outline, integrand.IsRough, out axis) is var demand and not Demand.Nothing)
            {
                return demand;
            }
        }

        (asking, outline, axis) = (null, default, 0);
        return Demand.Nothing;
    }

    private void Slice(in Piece piece, ReadOnlySpan<double> fields, LayeredFeature feature, in PieceOutline outline, int axis)
    {
        Span<double> levels = stackalloc double[TDim.Value + 1];
        for (int corner = 0; corner <= TDim.Value; corner++)
        {
            levels[corner] = feature.Level(outline.Corners[corner], axis);
        }

        var slabs = new Slabs(levels, 1e-3 * feature.Finest(outline, axis));
        Simplex gradients = piece.Corners.BarycentricGradients(TDim.Value);
        Point slope = default;
        for (int corner = 1; corner <= TDim.Value; corner++)
        {
            slope += (levels[corner] - levels[0]) * gradients[corner];
        }

        double[] partFields = layout.Borrow();
        for (double low = slabs.Bottom, high; low < slabs.Top; low = high)
        {
            high = slabs.End(low, feature.EndOfSlab(outline, axis, low, slabs.Top));
            ReadOnlySpan<double> parts = slabs.Between(low, high);
            for (int size = levels.Length * levels.Length; !parts.IsEmpty; parts = parts[size..])
            {
                Piece part = layout.Part(piece, parts[..size], fields, partFields);
                (part.SlicedFor, part.Across, part.Cuts) = (feature, outline.Diameter / (high - low) * slope, piece.Cuts + 8);
                cutsLeft--;

                // Rounding can leave a simplex of a very thin slab with no volume.
                if (Math.Abs(part.Corners.Normalised(TDim.Value).SignedVolume(TDim.Value)) > 1e-100)
                {
                    Resolve(part, partFields);
                }
            }
        }

        layout.Return(partFields);
    }
}
