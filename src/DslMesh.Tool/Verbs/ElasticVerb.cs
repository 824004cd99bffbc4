namespace DslMesh.Tool;

internal sealed class ElasticVerb()
    : SolveVerb("elastic", "Solve linear elasticity, and give its energy, reactions and stress intensities to a tolerance.")
{
    public override IEnumerable<string> Examples =>
    [
        "plate.msh --material 210e9,0.3 --fix foot --traction top=0,1e6",
        "plate.msh -o u.vtu --material 1,1/3 --plane stress --fix left:x --fix bottom:y --pressure hole=2 --probe 1,0",
    ];

    protected override Request Complete(Request request, Given given) => request.Problem.Elastic is null
        ? throw new UsageException("Give the material as --material E,NU, such as 210e9,0.3.")
        : base.Complete(request, given);
}
