using DslMesh.CompilerServices;
using DslMesh.Generator;

namespace DslMesh;

/// <summary>One component of a text, as a decomposition.</summary>
internal sealed class TextDecomposition(CompiledDecomposition compiled, string text, double cut) : IDecomposition
{
    public CompiledDecomposition Compiled => compiled;

    /// <summary>The angle at which theta starts. The frame of the singular part is turned by it.</summary>
    public double Cut => cut;

    public static TextDecomposition Of(
        ParsedText parsed, int component, int dimension, Frame frame, double cut, Action<string>? notice)
    {
        frame = cut == 0 ? frame : frame.TurnedBy(cut);
        (Expr formula, Range place) = parsed.Components[component];
        parsed.Refuse(formula, op => dimension == 2 && TextFormula.IsSpatial(op), "belongs to 3D, but the dimension is 2");
        try
        {
            (Expr regular, Expr singular) = TextParts.Of(formula, frame, dimension);
            NoteHiddenSingularity(regular, frame.Center, notice);
            List<Formula> parts = [];
            if (!regular.Is(0) || singular.Is(0))
            {
                parts.Add(new InterpretedFormula("u", Analysis.Of(regular, dimension, null), null));
            }

            (Expr atPoint, Expr alongLine) = TextParts.ByPlace(singular, frame.Center);
            parsed.Refuse(alongLine, op => op == Op.Phi, "has no meaning in a term with rho");
            foreach (Expr part in ((Expr[])[atPoint, alongLine]).Where(part => !part.Is(0)))
            {
                AnalysedMethod method = Analysis.Of(part, dimension, frame, cut, isLine: part == alongLine);
                if (method.Terms.Find(term => term.KinkOnAxis) is { } kinked)
                {
                    notice?.Invoke(TextWording.Of(Rules.KinkOnAxis, new Notation(method.Model).Of(kinked.G)) + ".");
                }

                parts.Add(new InterpretedFormula("u", method, frame));
            }

            return new(new CompiledDecomposition(dimension, Limits.MaxDegree, [.. parts]), parsed.TextOf(component), cut);
        }
        catch (FormulaException error)
        {
            string reason = TextWording.Of(error.Rule, error.Arguments);
            throw error.Rule == Rules.TooLarge || error.Node.Graph != parsed.Graph
                ? parsed.Mistake(place, reason)
                : parsed.Mistake(error.Node, reason);
        }
        catch (InsufficientExecutionStackException)
        {
            throw parsed.Mistake(place, "This formula is too long a chain of operations; group them in brackets");
        }
    }

    public override string ToString() => text;

    /// <summary>sqrt(x^2 + y^2) is as singular as r, but nothing would grade or integrate toward it.</summary>
    private static void NoteHiddenSingularity(Expr regular, Point center, Action<string>? notice)
    {
        var smooth = new SmoothFactors([center.X, center.Y, center.Z]);
        if (notice is not null && Expr.Below([regular], stop: node => node.Op == Op.Cutoff).Exists(node =>
            node is { IsUniform: false, Op: Op.Pow or Op.Sqrt or Op.Cbrt or Op.Log or Op.Hypot or Op.Atan2 or Op.Divide }
            && !node.Nodes().Exists(part => part.Op != Op.Atan2 && Derivation.BreakOf(part) is not null)
            && !smooth.Accepts(node)))
        {
            notice($"A part of the formula in x, y and z is not smooth at {center}, but counts as smooth. If that point is in "
                + "the domain, write the part with r and theta, so that meshes and integrals allow for it.");
        }
    }
}
