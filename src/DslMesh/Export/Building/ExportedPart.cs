using DslMesh.CompilerServices;
using DslMesh.Generator;

namespace DslMesh;

/// <summary>The kernels of one marked method, with r, the angles and the direction written in x, y and z.</summary>
internal sealed class ExportedPart
{
    private readonly Sheet sheet;
    private readonly Formula formula;
    private readonly AnalysedMethod method;
    private readonly AngleRange range;
    private readonly Func<Expr, Expr> copy;
    private readonly Expr[] offsets;
    private readonly Expr r, divisor;

    public ExportedPart(Sheet sheet, Formula formula, AnalysedMethod method, AngleRange range)
    {
        (this.sheet, this.formula, this.method, this.range) = (sheet, formula, method, range);
        offsets = [.. Offsets(ofInside: false).Select((offset, axis) => sheet.Named("d" + "xyz"[axis], offset))];
        r = formula.IsLine
            ? sheet.Named("rho", Local(offsets, 0).Apply(Op.Hypot, Local(offsets, 1)))
            : sheet.Named("r", offsets.Aggregate((a, b) => a.Apply(Op.Hypot, b)));
        sheet.Named(formula.IsLine ? "off_line" : Sheet.OffCenter, sheet.Graph.Zero.Apply(Op.Less, r));

        // What is computed for the singular point itself is not used, but must not trip a trap on division by 0.
        divisor = sheet.NamesParts || formula.IsLine
            ? sheet.Named("r_or_1", sheet.IfLess(sheet.Graph.Zero, r, r, sheet.Graph.One))
            : r;
        offsets = formula.IsLine ? OffLine(offsets) : offsets;
        copy = sheet.Copier(formula.Frame, Coordinate);
    }

    /// <summary>One output of the kernels, summed.</summary>
    /// <param name="output">Picks it.</param>
    /// <param name="atCenter">The same output of compiled code, which decides what holds at the singular point.</param>
    public Expr Sum(Func<Kernel, Expr> output, Func<IDecomposition, Point, double> atCenter)
    {
        List<Expr> outputs = [.. method.Kernels.Select(output)];
        Expr sum = sheet.Graph.Sum(outputs.Select(copy));
        return !formula.IsLine
            && Expr.Below(outputs).Exists(node => node.Op is Op.InverseR or Op.LogR or (>= Op.Nx and <= Op.LocalZ))
            ? sheet.IfLess(sheet.Graph.Zero, r, sum, sheet.Constant(atCenter(Alone(formula), formula.Frame.Center)))
            : sum;
    }

    public static IDecomposition Alone(Formula formula) => new CompiledDecomposition(formula.Dimension, 1, formula);

    private Expr? Coordinate(Expr node) => node.Op switch
    {
        Op.R => r,
        Op.InverseR => 1 / divisor,
        Op.LogR => sheet.Named("log_r", divisor.Apply(Op.Log)),
        Op.PowerOfR => sheet.Named("r_power", r.Raise(copy(node[0]))),
        Op.Nx or Op.Ny or Op.Nz => sheet.Named("n" + "xyz"[node.Op - Op.Nx], Away(node.Op - Op.Nx) / divisor),
        Op.LocalX or Op.LocalY or Op.LocalZ => Local(offsets, node.Op - Op.LocalX) / divisor,
        Op.Phi => sheet.Named("phi", Local(offsets, 0).Apply(Op.Hypot, Local(offsets, 1)).Apply(Op.Atan2, Local(offsets, 2))),
        Op.Theta => Theta() - range.Cut,
        Op.Add when node[0].Op == Op.Theta && node[1].Is(range.Cut) => Theta(),
        _ => null,
    };

    private Expr[] Offsets(bool ofInside) =>
        [.. sheet.Axes.Select(axis => sheet.Coordinate(axis, ofInside) - formula.Frame.Center[axis])];

    /// <summary>
    /// What holds on a line varies along it, so it is computed there too, in the direction of the meridian, as compiled code
    /// does. No point lies exactly on an oblique line.
    /// </summary>
    private Expr[] OffLine(Expr[] whole) => !Frame.IsAlongAnAxis(formula.Frame.Axis) ? whole :
    [
        .. whole.Select((offset, axis) => formula.Frame.Axis[axis] != 0 ? sheet.Graph.Zero : sheet.Named(
            "away_" + "xyz"[axis], sheet.IfLess(sheet.Graph.Zero, r, offset, sheet.Constant(formula.Frame.Meridian[axis])))),
    ];

    /// <summary>The offset from the singular point or line, along a global axis.</summary>
    private Expr Away(int axis) => !formula.IsLine || Frame.IsAlongAnAxis(formula.Frame.Axis)
        ? offsets[axis]
        : offsets[axis] - (formula.Frame.Axis[axis] * Local(offsets, 2));

    private Expr Local(Expr[] vector, int axis)
    {
        Point along = axis == 0 ? formula.Frame.Meridian : axis == 1 ? formula.Frame.Across : formula.Frame.Axis;
        return sheet.Graph.Sum(vector.Select((component, i) => along[i] * component));
    }

    /// <summary>On a slit, theta is taken within π of that of the caller's point inside.</summary>
    private Expr Theta()
    {
        Expr theta = InRange(offsets, "angle");
        if (range.HasBanks && sheet.NamesParts)
        {
            Expr inside = sheet.Named("theta_inside", InRange(Offsets(ofInside: true), "angle_inside"));
            Expr apart = sheet.Named("apart", sheet.Named("theta_alone", theta) - inside);
            theta += sheet.IfLess(
                sheet.Constant(Math.PI), apart, sheet.Constant(-Math.Tau),
                sheet.IfLess(apart, sheet.Constant(-Math.PI), sheet.Constant(Math.Tau), sheet.Graph.Zero));
        }

        return sheet.Named(Sheet.Theta, theta);
    }

    private Expr InRange(Expr[] vector, string name)
    {
        // Around z, the angle from the x axis serves, and needs no rotation.
        bool isUpright = formula.Frame.Axis == new Point(0, 0, 1);
        double meridian = isUpright ? Math.Atan2(formula.Frame.Meridian.Y, formula.Frame.Meridian.X) : 0;
        Expr angle = sheet.Named(
            name, isUpright ? vector[1].Apply(Op.Atan2, vector[0]) : Local(vector, 1).Apply(Op.Atan2, Local(vector, 0)));

        // The range starts where the angle is in (−π, π].
        double turns = Math.Ceiling(((meridian + range.Start) / Math.Tau) - 0.5);
        double start = meridian + range.Start - (turns * Math.Tau);
        double shift = range.Cut - meridian + (turns * Math.Tau);
        return angle + sheet.IfLess(angle, sheet.Constant(start), sheet.Constant(shift + Math.Tau), sheet.Constant(shift));
    }
}
