namespace DslMesh.Generator;

/// <summary>
/// Checks terms as far as their constants allow. The generated code checks the rest, once it has the parameters.
/// </summary>
internal static class TermRules
{
    /// <returns>The terms that are not 0, with g written in the direction where that makes it smooth on the axis.</returns>
    public static List<Term> Check(List<Term> terms, MethodModel method, int dimension)
    {
        // Around a line, g lives on a circle.
        dimension = method.Placement!.IsLine ? 2 : dimension;
        foreach (Term term in terms)
        {
            CheckPowers(term, method.Truncation);
            if (MayJump(term) && IsKnown(term.G, method))
            {
                CheckContinuity(term, dimension, method.Placement!.Cut);
            }
        }

        return [.. terms.Where(term => !term.C.Is(0) && !term.G.Is(0)).Select(term => dimension == 3 ? OnSphere(term) : term)];
    }

    /// <summary>Whether only run time can tell that g is continuous.</summary>
    public static bool MayJumpAtRunTime(Term term, MethodModel method) => MayJump(term) && !IsKnown(term.G, method);

    private static bool MayJump(Term term) =>
        term.G.Nodes().Any(node => node.Op == Op.Select && Derivation.BreakOf(node) is not null);

    private static bool IsKnown(Expr g, MethodModel method) => g.Nodes().All(node => node.Op switch
    {
        Op.Constant or Op.Theta or Op.Phi or Op.LocalX or Op.LocalY or Op.LocalZ => true,
        Op.Nx or Op.Ny or Op.Nz => !method.Placement!.IsTurned,
        _ => node.Operands.Length > 0 && Arithmetic.Apply(node.Op, [0.5, 0.5, 0.5]) is not null,
    });

    private static void CheckPowers(Term term, string? truncation)
    {
        if (term.K < 0)
        {
            throw new FormulaException(
                Rules.OutsideForm, term.Source, $"the power k of ln r is {Literal.Of(term.K)}, but must be 0 or more");
        }

        if (term.Gamma is { IsConstant: true, Number: not > 0 })
        {
            string advice = truncation is not null && term.Source.DependsOn(Dependence.Radius) ? truncation
                : !term.HasRadialPower && term.Source.Op != Op.Pow
                    ? "multiply it by a power of r, or move a smooth part to a [Regular] method"
                : term.Chi.DependsOn(Dependence.Position)
                    ? "a function of x or y counts as smooth; write an offset from the point as r * nx or r * ny"
                : "the function must be continuous at the singular point";
            throw new FormulaException(Rules.GammaNotPositive, term.Source, Literal.Short(term.Gamma.Number), advice);
        }

        if (term.C.IsConstant && !Arithmetic.IsFinite(term.C.Number))
        {
            throw new FormulaException(
                Rules.BadConstant, term.Source,
                $"The factor c of this term is {Literal.Short(term.C.Number)}, but must be finite");
        }
    }

    private static void CheckContinuity(Term term, int dimension, double cut)
    {
        List<Expr> nodes = term.G.Nodes(), comparisons = [.. nodes.Where(node => node.IsComparison && node.Op != Op.Equal)];
        double[] values = new double[term.G.Id + 1], operands = new double[3];
        if (AngularJump.Find(dimension, comparisons.Count, Evaluate, cut) is { } jump)
        {
            throw new FormulaException(
                Rules.Jump, comparisons[jump.Break], Literal.Short(jump.Before), Literal.Short(jump.After), jump.Place);
        }

        double Evaluate(double theta, double phi, bool[] sides)
        {
            foreach (Expr node in nodes)
            {
                for (int i = 0; i < node.Operands.Length; i++)
                {
                    operands[i] = values[node[i].Id];
                }

                values[node.Id] = node.Op switch
                {
                    Op.Constant => node.Number,
                    Op.Theta => theta,
                    Op.Phi => phi,
                    Op.Nx or Op.LocalX => Math.Sin(phi) * Math.Cos(theta),
                    Op.Ny or Op.LocalY => Math.Sin(phi) * Math.Sin(theta),
                    Op.Nz or Op.LocalZ => Math.Cos(phi),
                    _ => Arithmetic.Apply(node.Op, operands)!.Value,
                };
            }

            for (int i = 0; i < sides.Length; i++)
            {
                sides[i] = values[comparisons[i].Id] != 0;
            }

            return values[term.G.Id];
        }
    }

    private static Term OnSphere(Term term) =>
        DirectionForm.Of(term.G) is { } g && SmoothFactors.IsSmoothAtPoles(g)
            ? term with { G = g }
            : term with { KinkOnAxis = true };
}
